import { type InstanceSpec, type Source, specOf } from "../engine/spec";
import { fileStem } from "../ui/download";
import { instance, instanceSettled, nameOf, openPrepared } from "./instance";
import { decodeLink, encodeLink, type LinkContent, MOST_UNPACKED_BYTES } from "./link";
import { notify } from "./notices";
import { hrefOf, route } from "./route";
import { restoreSettings, settings } from "./settings";
import { statesOfView, viewStates } from "./view-state";

export interface Link {
  url: string;
  /** Set if the instance is too large for a link, and must be sent as a file of this name. */
  separateFile?: string;
}

async function carried({ source }: InstanceSpec): Promise<LinkContent["instance"] | undefined> {
  if (source.kind === "recipe") return { recipe: source.recipe };
  if (source.example) return { example: source.example };
  if (source.json.size > MOST_UNPACKED_BYTES) return undefined;
  return { json: await textOf(source.json), fileName: source.fileName };
}

/** Unlike `Blob.text`, a FileReader follows a UTF-16 byte-order mark. */
function textOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsText(blob);
  });
}

/** A link to the current view, with the instance and the settings that do not depend on the device. */
export async function makeLink(): Promise<Link> {
  await instanceSettled();
  const open = instance.peek();
  if (!open) throw new Error("No instance is open yet.");
  const { view, rest } = route.peek();
  const { solver, alpha, switches, timeLimit } = settings.peek();
  const state = { settings: { solver, alpha, switches, timeLimit }, views: statesOfView(view) };
  const base = `${location.href.split("#", 1)[0]}${hrefOf(view, rest)}`;

  const content = await carried(open.spec);
  const whole = content && (await encodeLink({ instance: content, edit: open.spec.edit, ...state }));
  if (whole) return { url: `${base}?${whole}` };

  const separateFile = `${fileStem(nameOf(open))}.json`;
  const partial = await encodeLink({ instance: { separateFile }, ...state });
  if (!partial) throw new Error("This view's own state is too large for a link.");
  return { url: `${base}?${partial}`, separateFile };
}

async function gallerySource(id: string): Promise<Source> {
  const [load] = Object.values(
    import.meta.glob<{ loadExample(id: string): Promise<Source> }>("../views/gallery/load.ts"),
  );
  return (await load()).loadExample(id);
}

/** Opens a link's instance and settings. Throws, and changes nothing, if the link cannot be read. */
export function openLink(query: string, fallback: () => Promise<InstanceSpec>): Promise<void> {
  let content: LinkContent;
  const prepare = async () => {
    content = await decodeLink(query);
    const { instance: given, edit } = content;
    if ("recipe" in given) return specOf({ kind: "recipe", recipe: given.recipe }, edit);
    if ("example" in given) return specOf(await gallerySource(given.example), edit);
    if ("json" in given) return specOf({ kind: "json", json: new Blob([given.json]), fileName: given.fileName }, edit);
    return instance.peek()?.spec ?? fallback();
  };
  return openPrepared(prepare, () => {
    restoreSettings(content.settings);
    const others = Object.entries(viewStates.peek()).filter(([key]) => !(key in statesOfView(route.peek().view)));
    viewStates.value = { ...Object.fromEntries(others), ...content.views };
    if ("separateFile" in content.instance) {
      notify({
        tone: "warning",
        title: NEEDS_FILE,
        detail: `Its settings are in place. Now open ${content.instance.separateFile}, which was sent with it.`,
      });
    }
  });
}

export const NEEDS_FILE = "This link's instance comes as a file";
