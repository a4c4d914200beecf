import { render } from "preact";
import { App } from "./app/App";
import { start } from "./state/startup";

/** Settles when the first result is on screen, or the start has otherwise come to rest. */
export const started = start();

const root = document.getElementById("app") as HTMLElement;
root.replaceChildren();
render(<App />, root);
