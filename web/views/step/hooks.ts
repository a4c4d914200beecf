import { useEffect, useMemo, useState } from "preact/hooks";
import { messageOf, wasCancelled } from "../../state/notices";
import { Recorder } from "./recorder";

/** A recorder that lives as long as the component. */
export function useRecorder(): Recorder {
  const recorder = useMemo(() => new Recorder(), []);
  useEffect(() => () => recorder.close(), [recorder]);
  return recorder;
}

export interface Loaded<T> {
  /** The latest value, which is for an earlier key while `isStale`. */
  value?: T;
  isStale: boolean;
  error?: string;
}

/** Loads again whenever `key` changes, and drops what an earlier key was still loading. */
export function useLoaded<T>(key: string, load: (signal: AbortSignal) => Promise<T> | undefined): Loaded<T> {
  const [state, setState] = useState<{ key?: string; value?: T; error?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    Promise.resolve(load(signal)).then(
      (value) => signal.aborted || setState({ key, value }),
      (error: unknown) => signal.aborted || wasCancelled(error) || setState({ key, error: messageOf(error) }),
    );
    return () => controller.abort();
  }, [key]);
  const isStale = state.key !== key;
  return { value: state.value, isStale, error: isStale ? undefined : state.error };
}
