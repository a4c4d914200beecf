import { useEffect, useState } from "preact/hooks";

export interface Asked<T> {
  value?: T;
  fault?: string;
  /** While this is true, the value is that of the question before. */
  isStale: boolean;
}

/** The reply to `ask`, which is asked again whenever `key` changes. */
export function useAsked<T>(key: string, ask: () => Promise<T> | undefined): Asked<T> {
  const [reply, setReply] = useState<{ key?: string; value?: T; fault?: string }>({});
  useEffect(() => {
    let isWanted = true;
    Promise.resolve(ask()).then(
      (value) => isWanted && setReply({ key, value }),
      (error) => isWanted && setReply({ key, fault: error instanceof Error ? error.message : String(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [key]);
  return { ...reply, isStale: reply.key !== key };
}
