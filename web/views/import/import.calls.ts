import type { Fault, Importer, ImportOptions, Planning, Preview } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import type { InstanceSpec } from "../../engine/spec";
import type { Origin } from "../../state/origin";

/** Files that are read together. The key tells the worker whether it holds them already. */
export interface Batch {
  key: string;
  files: File[];
}

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function bytesOf(file: File): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
  } catch {
    throw new Error(`${file.name}: cannot be read. It may be a folder, or have changed since it was chosen.`);
  }
}

/** Up to here the files are copied, since a File is only a path, and turns unreadable once that is changed. */
const MOST_COPIED_BYTES = 64e6;

function originOf(files: File[], options: ImportOptions, { fields, assumptions }: Preview): Origin {
  const isSmall = files.reduce((bytes, { size }) => bytes + size, 0) <= MOST_COPIED_BYTES;
  return {
    files: isSmall ? files.map((file) => new File([bytesOf(file)], file.name)) : files,
    options,
    inForce: Object.fromEntries(fields.map(({ key, value }) => [key, value])),
    objectives: fields.find(({ key }) => key === "objective")?.choices.map(({ value }) => value) ?? [],
    assumptions,
  };
}

/** Every call is synchronous and names its files, so none depends on an earlier one that a crash may have lost. */
export default function calls({ wasm, adopt }: WorkerContext) {
  let held: { key: string; importer: Importer; previewed?: { options: string; preview: Preview } } | undefined;

  function release() {
    held?.importer.free();
    held = undefined;
  }

  function hold({ key, files }: Batch) {
    if (held?.key === key) return held;
    release();
    for (const { name, size } of files) wasm.Importer.checkSize(name, size);
    const importer = new wasm.Importer();
    try {
      for (const file of files) importer.add(file.name, bytesOf(file));
    } catch (error) {
      importer.free();
      throw error;
    }
    held = { key, importer };
    return held;
  }

  function preview(batch: Batch, options: ImportOptions, onProgress?: (fraction: number) => void): Preview {
    const current = hold(batch);
    current.previewed = undefined;
    // Kilometres suit a country and metres a town. The form shows which it is.
    const seen = current.importer.preview({ units: "auto", ...options }, onProgress);
    current.previewed = { options: JSON.stringify(options), preview: seen };
    return seen;
  }

  return {
    templates: () => wasm.templates(),
    preview,

    /** The instance that these options make, or why they make none. */
    take(
      batch: Batch,
      options: ImportOptions,
    ): { spec: InstanceSpec; origin: Origin; planning?: Planning } | { fault: Fault } {
      const { importer, previewed } = hold(batch);
      const seen = previewed?.options === JSON.stringify(options) ? previewed.preview : preview(batch, options);
      if (seen.fault) return { fault: seen.fault };
      const problem = importer.take();
      // First, so that the instance file is written where the files' bytes were.
      release();
      return {
        spec: adopt(problem, batch.files[0]?.name),
        origin: originOf(batch.files, options, seen),
        planning: seen.summary?.planning,
      };
    },
  };
}
