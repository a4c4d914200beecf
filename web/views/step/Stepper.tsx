import { useLayoutEffect, useState } from "preact/hooks";
import { presenting } from "../../state/preferences";
import { Callout } from "../../ui";
import { CutNotice, Pane, type Panel, type PaneOptions } from "./Pane";
import type { Recording } from "./recorder";
import { type Playback, Transport } from "./Transport";
import "./step.css";
import "./presenting.css";

interface StepperProps extends Playback, PaneOptions {
  /** One search, or two to be shown side by side at the same step. */
  recordings: Recording[];
}

/** What fits a projector's screen beside the tree, the most useful first. */
const PROJECTED: Panel[] = ["code", "bound", "frontier"];

function projected({ panels = PROJECTED }: PaneOptions, isCompared: boolean): PaneOptions {
  return { panels: PROJECTED.filter((panel) => panels.includes(panel)).slice(0, isCompared ? 1 : 2) };
}

export function Stepper({ recordings, panels, picture, ...playback }: StepperProps) {
  const options = presenting.value ? projected({ panels }, recordings.length > 1) : { panels, picture };
  const [isPlaying, setPlaying] = useState(false);
  useLayoutEffect(() => setPlaying(false), [recordings[0], recordings[1]]);
  const replays = recordings.map(({ replay }) => replay);
  const last = Math.max(...replays.map((replay) => replay.last));
  const position = Math.max(0, Math.min(last, Math.floor(playback.position)));
  const onSeek = (to: number) => {
    setPlaying(false);
    playback.onSeek(to);
  };
  return (
    <div class="stepper">
      {recordings.map((recording, side) => (
        <CutNotice key={side} recording={recording} />
      ))}
      {last >= 0 && <Transport {...playback} {...{ replays, position, last, isPlaying }} onPlay={setPlaying} />}
      <div class={recordings.length > 1 ? "panes panes-compared" : "panes"}>
        {recordings.map((recording, side) =>
          recording.replay.last < 0 ? (
            <Callout key={side} title={`${recording.solver.name} took no step that could be recorded`} />
          ) : (
            <Pane key={side} {...{ recording, position, isPlaying, onSeek }} {...options} />
          ),
        )}
      </div>
    </div>
  );
}
