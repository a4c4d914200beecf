// Offline use and updates, as the user sees them. Nothing here reloads the page unasked.
import { signal } from "@preact/signals";
import { busy } from "../state/activity";
import { notify } from "../state/notices";
import { flushWork } from "../state/saved-work";
import { lookForUpdate, storeSite, updated } from "./register";

/** True once every file of the site is stored in this browser. */
export const worksOffline = signal(false);

const TITLE = "A new version of Submax is ready";

function offerUpdate(detail: string) {
  notify({ tone: "info", title: TITLE, detail, action: { label: "Reload now", run: reloadKeepingWork } });
}

async function reloadKeepingWork() {
  const isStored = await flushWork();
  if (busy.peek()) offerUpdate("A reload would end the search that is running. Stop it, or let it finish.");
  else if (!isStored) offerUpdate("Your work could not be stored. Download what you need, then reload the tab.");
  else location.reload();
}

async function store() {
  worksOffline.value ||= await storeSite();
}

/** Call this after the first result, which should not wait behind the rest of the site. */
export function keepOffline() {
  void store();
  addEventListener("online", store);
  void updated.then(() => offerUpdate("It opens on your next visit, with your work as you left it."));
  document.addEventListener("visibilitychange", () => document.hidden || lookForUpdate());
}
