import type { Importer, ImportOptions, Preview } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import type { InstanceSpec } from "../../engine/spec";

/** Files that are read together. The key tells the worker whether it holds them already. */
export interface Batch {
  key: string;
  files: File[];
}

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function bytesOf(file: File): Uint8Array {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
  } catch {
    throw new Error(`${file.name}: cannot be read. It may be a folder, or have changed since it was chosen.`);
  }
}

/** Every call is synchronous and names its files, so none depends on an earlier one that a crash may have lost. */
export default function calls({ wasm, adopt }: WorkerContext) {
  let held: { key: string; importer: Importer; previewed?: string } | undefined;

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
    const seen = current.importer.preview(options, onProgress);
    current.previewed = seen.fault ? undefined : JSON.stringify(options);
    return seen;
  }

  return {
    templates: () => wasm.templates(),
    preview,

    /** The instance that these options make, or `undefined` if its preview has a fault to show. */
    take(batch: Batch, options: ImportOptions): InstanceSpec | undefined {
      const current = hold(batch);
      if (current.previewed !== JSON.stringify(options) && preview(batch, options).fault) return undefined;
      const problem = current.importer.take();
      // First, so that the instance file is written where the files' bytes were.
      release();
      return adopt(problem, batch.files[0]?.name);
    },
  };
}
