import type { ComponentChildren } from "preact";
import { useLayoutEffect, useReducer, useRef } from "preact/hooks";

/**
 * Redraws its children at most once in `ms`, and always ends on the latest. A single step shows at once, while a
 * fast playback leaves its frames to the tree.
 */
export function Unhurried({ ms, children }: { ms: number; children: ComponentChildren }) {
  const drawn = useRef({ children, at: Number.NEGATIVE_INFINITY });
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const wait = drawn.current.at + ms - performance.now();
  if (wait <= 0) drawn.current = { children, at: performance.now() };
  useLayoutEffect(() => {
    if (drawn.current.children === children) return;
    const timer = setTimeout(() => redraw(), wait);
    return () => clearTimeout(timer);
  });
  return (
    <>
      {drawn.current.children}
      <span hidden aria-busy={drawn.current.children !== children} />
    </>
  );
}
