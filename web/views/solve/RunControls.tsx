import { useLayoutEffect, useRef } from "preact/hooks";
import { Slot } from "../../app/Lazy";
import { activity, busy, stop } from "../../state/activity";
import { instance, nameOf, opening, terms } from "../../state/instance";
import { answer, startRun, wantsPause } from "../../state/run";
import { Button } from "../../ui";
import { download, fileStem } from "../../ui/download";
import { stepIntoSearch } from "../step/arrival";

/** A button loses the focus when it is disabled: this returns it to the first of them after a run. */
function useFocusReturn(running: boolean) {
  const group = useRef<HTMLDivElement>(null);
  const pressed = useRef(false);
  useLayoutEffect(() => {
    const focused = document.activeElement;
    const lost = focused === document.body || focused?.matches(":disabled");
    if (!running && lost && pressed.current) group.current?.querySelector("button")?.focus({ preventScroll: true });
    if (!running) pressed.current = false;
  }, [running]);
  const onClickCapture = () => {
    pressed.current = true;
  };
  return { ref: group, onClickCapture };
}

export function RunControls() {
  const running = activity.value === "run";
  const focusReturn = useFocusReturn(running);
  const [open, outcome] = [instance.value, answer.value?.outcome];
  const hasSteps = !["cost", "worst distance"].includes(terms.value.figure);
  const save = () => open && download(`${fileStem(nameOf(open))}-result.json`, `${JSON.stringify(outcome, null, 2)}\n`);
  const togglePause = () => {
    wantsPause.value = !wantsPause.value;
  };
  return (
    <div class="solve-controls">
      <div class="row" {...focusReturn}>
        <Button variant="primary" icon="play" disabled={running || !open} onClick={() => startRun()}>
          Solve
        </Button>
        <Button
          class="solve-pause"
          icon={running && wantsPause.value ? "play" : "pause"}
          disabled={!running}
          onClick={togglePause}
        >
          {running && wantsPause.value ? "Resume" : "Pause"}
        </Button>
        <Button icon="stop" disabled={!busy.value} onClick={stop}>
          Stop
        </Button>
        <Button
          icon="forward"
          title={
            hasSteps
              ? "Go through this search one decision at a time"
              : "This goal takes many searches, and has no steps to show"
          }
          disabled={!open || !hasSteps}
          onClick={stepIntoSearch}
        >
          Step
        </Button>
      </div>
      <div class="row not-presenting">
        <Button icon="download" disabled={!outcome || opening.value} onClick={save}>
          Download result
        </Button>
        <Slot name="exports" props={{}} />
      </div>
    </div>
  );
}
