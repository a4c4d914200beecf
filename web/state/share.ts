import { session } from "../engine/session";
import { type InstanceSpec, specOf } from "../engine/spec";
import { loadExample } from "../examples/load";
import { fileStem } from "../ui/download";
import { exampleSpec } from "./example";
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

async function carried({ source, edit }: InstanceSpec): Promise<LinkContent | undefined> {
  if (source.kind === "recipe") return { instance: { recipe: source.recipe }, edit };
  if (source.example) return { instance: { example: source.example }, edit };
  // As the engine writes it: edited, in UTF-8 and without the file's spacing.
  const json = await session.core.toJson();
  if (json.size > MOST_UNPACKED_BYTES) return undefined;
  return { instance: { json: await json.text(), fileName: source.fileName } };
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
  const whole = content && (await encodeLink({ ...content, ...state }));
  if (whole) return { url: `${base}?${whole}` };

  const separateFile = `${fileStem(nameOf(open))}.json`;
  const partial = await encodeLink({ instance: { separateFile }, ...state });
  if (!partial) throw new Error("This view's own state is too large for a link.");
  return { url: `${base}?${partial}`, separateFile };
}

/** Opens a link's instance and settings. Throws, and changes nothing, if the link cannot be read. */
export function openLink(query: string): Promise<void> {
  let content: LinkContent;
  const prepare = async () => {
    content = await decodeLink(query);
    const { instance: given, edit } = content;
    if ("recipe" in given) return specOf({ kind: "recipe", recipe: given.recipe }, edit);
    if ("example" in given) return specOf(await loadExample(given.example), edit);
    if ("json" in given) return specOf({ kind: "json", json: new Blob([given.json]), fileName: given.fileName }, edit);
    return instance.peek()?.spec ?? exampleSpec();
  };
  const alongside = () => {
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
  };
  return openPrepared(prepare, { alongside });
}

export const NEEDS_FILE = "This link's instance comes as a file";
