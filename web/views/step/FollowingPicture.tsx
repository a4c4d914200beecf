import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { ProblemPicture } from "../pictures/ProblemPicture";
import type { Shown } from "./Pane";

/** A large map takes longer than a frame to draw, so a fast playback skips some. */
const LEAST_INTERVAL_MS = 200;

/** The open instance's own picture. It always ends on the latest set. */
export function FollowingPicture({ shown }: { shown: Shown }) {
  const [drawn, setDrawn] = useState(shown);
  const drawnAt = useRef(0);
  useLayoutEffect(() => {
    const draw = () => {
      drawnAt.current = performance.now();
      setDrawn(shown);
    };
    const timer = setTimeout(draw, drawnAt.current + LEAST_INTERVAL_MS - performance.now());
    return () => clearTimeout(timer);
  }, [shown]);
  return useMemo(() => <ProblemPicture {...drawn} compact />, [drawn]);
}
