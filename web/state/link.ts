import type { Edit, Recipe } from "#engine/single";
import { isRecord } from "./conform";

/** What a link carries. Version 1 is frozen: add optional fields, or add a version. */
export interface LinkContent {
  /** A recipe, a gallery id, an instance file's text, or only the name of a file that is sent separately. */
  instance: { recipe: Recipe } | { example: string } | { json: string; fileName?: string } | { separateFile: string };
  edit?: Edit;
  settings?: unknown;
  views?: Record<string, unknown>;
}

const VERSION = "1";
/** Longer links are cut by mail programs, chats and course platforms. */
export const LONGEST_MADE = 16_000;
const LONGEST_READ = 200_000;
export const MOST_UNPACKED_BYTES = 2_000_000;

const DAMAGED = "It is damaged, or was cut short on its way here. Ask for the link again, and copy all of it.";

async function transformed(bytes: BlobPart, by: GenericTransformStream, most: number): Promise<Blob | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(by).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0, read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > most) return reader.cancel().then(() => undefined);
    chunks.push(read.value);
  }
  return new Blob(chunks);
}

/** The query that follows a link's route, or `undefined` if the content is too large for one. */
export async function encodeLink(content: LinkContent): Promise<string | undefined> {
  const text = new TextEncoder().encode(JSON.stringify(content));
  if (text.length > MOST_UNPACKED_BYTES) return undefined;
  // Unlike "deflate-raw", "deflate" ends in a checksum, which tells a damaged link.
  const packed = await transformed(text, new CompressionStream("deflate"), LONGEST_MADE * 0.75);
  if (!packed) return undefined;
  const base64 = btoa(String.fromCharCode(...new Uint8Array(await packed.arrayBuffer())));
  return `v=${VERSION}&d=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(data: string): Promise<unknown> {
  let unpacked: Blob | undefined;
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    unpacked = await transformed(bytes, new DecompressionStream("deflate"), MOST_UNPACKED_BYTES);
    if (unpacked) return JSON.parse(await unpacked.text());
  } catch {
    throw new Error(DAMAGED);
  }
  throw new Error(`It is too large: it unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB. Ask for a file instead.`);
}

function isContent(content: unknown): content is LinkContent {
  if (!isRecord(content) || !isRecord(content.instance)) return false;
  const { recipe, example, json, fileName = "", separateFile } = content.instance;
  const [only, ...others] = [recipe, example, json, separateFile].filter((part) => part !== undefined);
  return (
    others.length === 0 &&
    (only === recipe ? isRecord(only) : typeof only === "string") &&
    typeof fileName === "string" &&
    [content.edit, content.views].every((part) => part === undefined || isRecord(part))
  );
}

/** The query of a location's hash, if it is one that `encodeLink` made, whole or not. */
export function linkQueryOf(hash: string): string | undefined {
  return /\?((?:.*&)?[vd]=.*)$/.exec(hash)?.[1];
}

/** Throws an error that says what is wrong with the link. */
export async function decodeLink(query: string): Promise<LinkContent> {
  if (query.length > LONGEST_READ) {
    const [length, most] = [query.length, LONGEST_READ].map((count) => count.toLocaleString("en-US"));
    throw new Error(`It is too large: ${length} characters, and the limit is ${most}. Ask for a file instead.`);
  }
  const fields = new URLSearchParams(query);
  const version = fields.get("v") ?? "";
  if (!/^[1-9]\d{0,3}$/.test(version)) throw new Error(DAMAGED);
  if (version !== VERSION) {
    throw new Error(`It comes from a newer Submax (link version ${version}). Update this copy to open it.`);
  }
  const content = await unpack(fields.get("d") ?? "");
  if (!isContent(content)) throw new Error(DAMAGED);
  return content;
}
