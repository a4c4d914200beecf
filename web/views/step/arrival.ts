import { signal } from "@preact/signals";
import { navigate } from "../../state/route";

/** Set from a press of Step in the playground until the search has been recorded, and the step can be taken. */
export const stepIsOwed = signal(false);

export function stepIntoSearch(): void {
  stepIsOwed.value = true;
  navigate("step");
}
