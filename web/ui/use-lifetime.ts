import { useLayoutEffect, useMemo } from "preact/hooks";

/** A signal that is aborted when the component goes, so that closing a dialog calls off what it began. */
export function useLifetime(): AbortSignal {
  const lifetime = useMemo(() => new AbortController(), []);
  useLayoutEffect(() => () => lifetime.abort(), []);
  return lifetime.signal;
}
