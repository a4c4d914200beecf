import { type InstanceSpec, type Source, specOf } from "../engine/spec";
import text from "./example.json?raw";

/**
 * What a first visit opens: small enough to solve and sweep at once, yet greedy falls short on it and α matters.
 * It is the gallery's first example too, so links name it by its id, and it must not change.
 */
export function exampleSpec(): InstanceSpec {
  return specOf({ kind: "json", json: new Blob([text]), example: "masts" });
}

export async function gallerySource(id: string): Promise<Source> {
  const [load] = Object.values(
    import.meta.glob<{ loadExample(id: string): Promise<Source> }>("../views/gallery/load.ts"),
  );
  return (await load()).loadExample(id);
}
