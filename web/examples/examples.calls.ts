import type { ImportOptions } from "#engine/single";
import type { WorkerContext } from "../engine/context";

export default function calls({ wasm }: WorkerContext) {
  return {
    /** The instance file that these data files make, read as a user's own would be. */
    build(files: { name: string; text: string }[], options: ImportOptions): Blob {
      const importer = new wasm.Importer();
      try {
        for (const { name, text } of files) importer.add(name, new TextEncoder().encode(text));
        const { fault } = importer.preview(options);
        if (fault) throw new Error(`${fault.place}: ${fault.cause}`);
        const problem = importer.take();
        const json = problem.toJson();
        problem.free();
        return new Blob([json], { type: "application/json" });
      } finally {
        importer.free();
      }
    },
  };
}
