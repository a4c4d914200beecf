// What the view steps through: the open instance, or a small example for someone who has brought no problem.
import { specOf } from "../../engine/spec";
import sixMasts from "../../examples/six-masts.json?raw";
import type { OpenInstance } from "../../state/instance";
import { viewState } from "../../state/view-state";
import type { Recorder } from "./recorder";

/** Its whole tree fits one screen, and greedy and α = 0.8 both fall short on it. */
const SMALL = specOf({ kind: "json", json: new Blob([sixMasts]) });

/** `choice` is `small`, `open`, or empty until the user has shown which they mean. The rest is the small one's solver. */
export const subject = viewState("step.subject", {
  choice: "",
  solver: "bnb",
  alpha: 1,
  switches: {} as Record<string, boolean>,
});

export function chooseSubject(choice: "small" | "open"): void {
  subject.value = { ...subject.peek(), choice };
}

export async function openSmall(recorder: Recorder): Promise<OpenInstance> {
  return { spec: SMALL, ...(await recorder.run(SMALL, (worker) => worker.core.examine(SMALL))) };
}
