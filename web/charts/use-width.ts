import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** An element's width and the root font size, both in pixels, kept up to date. */
export function useWidth(element: RefObject<Element | null>): { width: number; em: number } {
  const [size, setSize] = useState({ width: 0, em: 16 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = () => {
      const em = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
      const width = target.clientWidth;
      setSize((old) => (old.width === width && old.em === em ? old : { width, em }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}
