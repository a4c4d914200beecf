import { signal } from "@preact/signals";
import type { ImportOptions } from "#engine/single";
import { jsonSpec, openJson, openPrepared } from "./instance";
import { dismiss, reporting } from "./notices";
import { NEEDS_FILE } from "./share";

export type ImportInput = { files: File[]; options?: ImportOptions } | { text: string };

/** What the import dialog is open on, if it is open. */
export const importInput = signal<ImportInput | undefined>(undefined);

const SNIFFED_BYTES = 4096;

/** Only routes: anything that looks like our JSON, broken or not, gets the instance reader's message. */
function looksLikeInstance(start: string, fileName = ""): boolean {
  if (/"(objective|constraints)"\s*:|"format"\s*:\s*"submax"/.test(start)) return /^\s*\{/.test(start);
  // GeoJSON, routing tables, sets and records all have a list near their start, or an object on each line.
  if (/"(features|geometry)"\s*:|(^|:)\s*\[\s*[^\s\]]|\}\s*\n\s*\{/.test(start)) return false;
  return /^\s*\{\s*"/.test(start) || /\.json$/i.test(fileName);
}

async function openInstance(title: string, open: () => Promise<void>): Promise<void> {
  await reporting(title, async () => {
    await open();
    dismiss((notice) => notice.title === NEEDS_FILE);
  });
}

/** Opens picked, dropped or pasted files: an instance file at once, anything else in the import dialog. */
export async function receiveFiles(files: File[]): Promise<void> {
  const [file] = files;
  if (!file) return;
  await openInstance(`Could not open ${file.name}`, () =>
    openPrepared(async () => {
      // Without its zero bytes, the start of a UTF-16 file reads well enough to be recognised.
      const start = (await file.slice(0, SNIFFED_BYTES).text()).replace(/[\0\ufffd]/g, "");
      if (files.length === 1 && looksLikeInstance(start, file.name)) return jsonSpec(file, file.name);
      importInput.value = { files };
      return undefined;
    }),
  );
}

export async function receiveText(text: string): Promise<void> {
  if (looksLikeInstance(text.slice(0, SNIFFED_BYTES))) {
    await openInstance("Could not open the pasted instance", () => openJson(text));
  } else if (text.trim().includes("\n") || text.length > 200) {
    importInput.value = { text };
  }
}
