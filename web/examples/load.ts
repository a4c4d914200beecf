import { session } from "../engine/session";
import type { Source } from "../engine/spec";
import type calls from "./examples.calls";
import { EXAMPLES } from "./list";

/** Fetches an example's data, which nothing else loads, and makes its instance. */
export async function loadExample(id: string): Promise<Source> {
  const example = EXAMPLES.find((entry) => entry.id === id);
  if (!example) throw new Error(`This copy of Submax has no example named “${id}”. A newer one may.`);
  const { made, title } = example;
  if ("recipe" in made) return { kind: "recipe", recipe: made.recipe };
  const files = await Promise.all(
    Object.entries(made.files).map(async ([name, load]) => ({ name, text: (await load()).default })),
  );
  const json = made.options
    ? await session.calls<typeof calls>("examples").build(files, { ...made.options, name: title })
    : new Blob([files[0].text]);
  return { kind: "json", json, example: id };
}
