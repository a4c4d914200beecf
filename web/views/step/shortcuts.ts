import { useLayoutEffect, useRef } from "preact/hooks";

/** By `KeyboardEvent.key`, letters in lower case. */
export type Shortcuts = Record<string, ((event: KeyboardEvent) => void) | undefined>;

/** Whether the focused control has a use of its own for the key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog")) return true;
  if (key === "Escape") return false;
  if (target.matches("input[type=range], input[type=radio]")) return /^(Arrow|Home|End)/.test(key);
  if (target.matches("button, summary, input[type=checkbox], input[type=file]")) return key === " ";
  return target.matches("input, select, textarea, .table-scroll");
}

/** Keys that work anywhere on the page while the component is shown. */
export function useShortcuts(shortcuts: Shortcuts): void {
  const latest = useRef(shortcuts);
  latest.current = shortcuts;
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent) => {
      if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
      const act = latest.current[event.key.length === 1 ? event.key.toLowerCase() : event.key];
      if (!act) return;
      event.preventDefault();
      act(event);
    };
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
}
