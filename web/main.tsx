import { render } from "preact";
import { App } from "./app/App";
import { keepOffline } from "./hosting/offline";
import { start } from "./state/startup";

/** Settles when the first result is on screen, or the start has otherwise come to rest. */
export const started = start();
void started.then(keepOffline);

const root = document.getElementById("app") as HTMLElement;
root.replaceChildren();
render(<App />, root);
