import { signal } from "@preact/signals";
import { startRunner } from "../engine/runner";
import { busy } from "./activity";
import { loadCatalogue } from "./catalogue";
import { exampleSpec } from "./example";
import { instance, opening, openPrepared } from "./instance";
import { linkQueryOf } from "./link";
import { messageOf, type Notice, notify } from "./notices";
import { HOME, hrefOf, route } from "./route";
import { answer, startRun } from "./run";
import { flushWork, keepSaving, readSavedWork, restoreChoices, restoreResults, savedSpec } from "./saved-work";
import { openLink } from "./share";
import { startSweep } from "./sweep";

/** Why the engine did not start, if it did not. */
export const engineFailure = signal<string | undefined>(undefined);

/** True if the user has asked for nothing that the page's own demonstration would get in the way of. */
const undisturbed = () => !opening.peek() && !busy.peek();

async function attempt(title: string, action: () => Promise<void>): Promise<Notice | undefined> {
  try {
    await action();
    return undefined;
  } catch (error) {
    return { tone: "error", title, detail: messageOf(error) };
  }
}

async function followLink(query: string): Promise<Notice | undefined> {
  const hash = location.hash;
  const failure = await attempt("This link could not be opened", () => openLink(query));
  // Once the work is stored, a reload should keep later changes and not open the link again.
  if ((failure || (await flushWork())) && location.hash === hash) {
    history.replaceState(null, "", hrefOf(route.peek().view, route.peek().rest));
  }
  return failure;
}

async function demonstrate(): Promise<void> {
  const key = instance.peek()?.spec.key;
  if (undisturbed()) await startRun({ demonstration: true });
  const unchanged = instance.peek()?.spec.key === key && answer.peek();
  if (unchanged && undisturbed() && route.peek().view === HOME) void startSweep();
}

/** Opens the first of these that works: the link in the address, the saved work, the example. */
async function openFirst(): Promise<void> {
  const failures: (Notice | undefined)[] = [];
  const stillNeeded = () => !instance.peek() && !opening.peek();
  const query = linkQueryOf(location.hash);
  const saved = readSavedWork();
  if (saved) restoreChoices(saved);
  if (query) failures.push(await followLink(query));
  if (saved && stillNeeded()) {
    const restore = () => openPrepared(() => savedSpec(saved), { alongside: () => restoreResults(saved) });
    failures.push(await attempt("Your earlier work could not be restored", restore));
  }
  const fresh = stillNeeded();
  if (fresh) await openPrepared(exampleSpec);
  for (const failure of failures) if (failure) notify(failure);
  if (fresh) await demonstrate();
}

/** Resolves once the first instance is open and, on a first visit, solved. */
export async function start(): Promise<void> {
  keepSaving();
  addEventListener("hashchange", async () => {
    const query = linkQueryOf(location.hash);
    const failure = query && (await followLink(query));
    if (failure) notify(failure);
  });
  try {
    await Promise.all([loadCatalogue(), startRunner(), openFirst()]);
  } catch (error) {
    engineFailure.value = messageOf(error);
  }
}
