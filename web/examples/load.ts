import { session } from "../engine/session";
import type { Source } from "../engine/spec";
import type calls from "./examples.calls";
import { EXAMPLES, type Example } from "./list";

function named(id: string): Example {
  const example = EXAMPLES.find((entry) => entry.id === id);
  if (!example) throw new Error(`This copy of Submax has no example named “${id}”. A newer one may.`);
  return example;
}

/** Fetches an example's data, which nothing else loads. */
export function exampleFiles(id: string): Promise<{ name: string; text: string }[]> {
  const { made } = named(id);
  const files = Object.entries("files" in made ? made.files : {});
  return Promise.all(files.map(async ([name, load]) => ({ name, text: (await load()).default })));
}

export async function loadExample(id: string): Promise<Source> {
  const { made, title } = named(id);
  if ("recipe" in made) return { kind: "recipe", recipe: made.recipe };
  const files = await exampleFiles(id);
  const json = made.options
    ? await session.calls<typeof calls>("examples").build(files, { ...made.options, name: title })
    : new Blob([files[0].text]);
  return { kind: "json", json, example: id };
}
