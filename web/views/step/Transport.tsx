import { useEffect, useMemo, useRef } from "preact/hooks";
import { Button } from "../../ui";
import type { ButtonProps } from "../../ui/Button";
import { formatCount } from "../../ui/format";
import type { Landmark, Replay } from "./replay";
import { useShortcuts } from "./shortcuts";

/** In steps a second. */
const SPEEDS = [0.5, 1, 2, 5, 20, 100, 1000, 5000];
export const DEFAULT_SPEED = 2;
const MOST_TICKS = 60;
/** After a stall, or in a hidden tab, playback resumes where it was. */
const LONGEST_FRAME_SECONDS = 0.25;

export interface Playback {
  position: number;
  onSeek(position: number): void;
  speed: number;
  onSpeed(speed: number): void;
}

interface TransportProps extends Playback {
  replays: Replay[];
  last: number;
  isPlaying: boolean;
  onPlay(isPlaying: boolean): void;
}

function usePlaying(props: TransportProps, speed: number): void {
  const latest = useRef(props);
  latest.current = props;
  useEffect(() => {
    if (!props.isPlaying) return;
    let [before, owed] = [performance.now(), 0.5];
    let frame = requestAnimationFrame(function tick(now) {
      const { position, last, onSeek, onPlay, isPlaying } = latest.current;
      owed += speed * Math.min(LONGEST_FRAME_SECONDS, Math.max(0, now - before) / 1000);
      before = now;
      const next = Math.min(last, position + Math.floor(owed));
      owed %= 1;
      if (isPlaying && next !== position) onSeek(next);
      if (next === last) onPlay(false);
      else frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  }, [props.isPlaying, speed]);
}

/** Stays focusable when it has nowhere to go, so that the keyboard keeps its place at either end. */
function Move({ to, go, ...rest }: ButtonProps & { to: number | undefined; go(to: number | undefined): void }) {
  return <Button aria-disabled={to === undefined} onClick={() => go(to)} {...rest} />;
}

export function Transport(props: TransportProps) {
  const { replays, position, last, isPlaying, onPlay, onSeek, onSpeed } = props;
  const speed = SPEEDS.includes(props.speed) ? props.speed : DEFAULT_SPEED;
  usePlaying(props, speed);

  const go = (to: number | undefined) => {
    if (to === undefined) return;
    onPlay(false);
    onSeek(to);
  };
  const toggle = () => {
    if (!isPlaying && position === last) onSeek(0);
    onPlay(!isPlaying);
  };
  const nearest = (landmark: Landmark, backwards = false) => {
    const found = replays.flatMap((replay) => replay[backwards ? "previous" : "next"](landmark, position) ?? []);
    return found.length === 0 ? undefined : backwards ? Math.max(...found) : Math.min(...found);
  };
  const shift = (by: number) => onSpeed(SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed);
  const [back, forward] = [position > 0 ? position - 1 : undefined, position < last ? position + 1 : undefined];
  useShortcuts({
    ArrowLeft: () => go(back),
    ArrowRight: () => go(forward),
    " ": toggle,
    Home: () => go(0),
    End: () => go(last),
    i: ({ shiftKey }) => go(nearest("incumbent", shiftKey)),
    p: ({ shiftKey }) => go(nearest("prune", shiftKey)),
    "[": () => shift(-1),
    "]": () => shift(1),
  });
  const ticks = useMemo(
    () => replays.flatMap((replay) => replay.positionsOf("incumbent").slice(-MOST_TICKS)),
    [replays[0], replays[1]],
  );

  return (
    <fieldset class="transport" aria-label="Playback">
      <div class="transport-buttons">
        <Move to={position > 0 ? 0 : undefined} go={go} icon="reset" aria-label="Rewind" title="Rewind (Home)" />
        <Move to={back} go={go} icon="back" title="Left arrow">
          Step back
        </Move>
        <Move to={forward} go={go} variant="primary" icon="forward" class="transport-step" title="Right arrow">
          Step
        </Move>
        <Button icon={isPlaying ? "pause" : "play"} class="transport-play" title="Space" onClick={toggle}>
          {isPlaying ? "Pause" : "Play"}
        </Button>
      </div>
      <div class="transport-buttons">
        <select
          class="not-presenting"
          aria-label="Speed"
          value={speed}
          onChange={(event) => onSpeed(Number(event.currentTarget.value))}
        >
          {SPEEDS.map((option) => (
            <option key={option} value={option}>
              {option.toLocaleString("en-US")} / s
            </option>
          ))}
        </select>
        <Move to={nearest("incumbent")} go={go} title="I; with Shift, the previous one">
          Next incumbent
        </Move>
        <Move to={nearest("prune")} go={go} title="P; with Shift, the previous one">
          Next prune
        </Move>
      </div>
      <div class="scrubber">
        <div class="scrubber-track">
          <input
            type="range"
            aria-label="Position in the search"
            aria-valuetext={`${formatCount(position + 1)} of ${formatCount(last + 1)}`}
            min={0}
            max={last}
            value={position}
            onInput={(event) => go(event.currentTarget.valueAsNumber)}
          />
          <div class="scrubber-ticks" title="New incumbents">
            {ticks.map((tick, index) => (
              <i key={index} style={{ left: `${(100 * tick) / Math.max(1, last)}%` }} />
            ))}
          </div>
        </div>
        <span class="scrubber-count" style={{ minWidth: `${2 * formatCount(last + 1).length + 3}ch` }}>
          {formatCount(position + 1)} of {formatCount(last + 1)}
        </span>
      </div>
    </fieldset>
  );
}
