import { createStore, delMany, entries, get, set, type UseStore } from "idb-keyval";

interface StoredFile {
  json?: Blob;
  origin?: unknown;
  storedAt: number;
}

/** Other tabs may be working on the files before the newest. */
const FILES_KEPT = 8;
/** An instance's origin lies under its key with this ending, and goes when the instance does. */
const ORIGIN = ".origin";
/** A blocked database may never answer. */
const PATIENCE_MS = 10_000;

let store: UseStore | undefined;

function withStore<T>(use: (store: UseStore) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    store ??= createStore("submax", "files");
    const timer = setTimeout(() => reject(new Error("The browser's storage does not answer.")), PATIENCE_MS);
    use(store)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

async function keepNewest(count: number, files: UseStore): Promise<void> {
  const all = await entries<string, StoredFile>(files);
  const newest = all.sort(([, a], [, b]) => b.storedAt - a.storedAt);
  const old = [newest.filter(([, { json }]) => json), newest.filter(([, { json }]) => !json)].flatMap((list) =>
    list.slice(count),
  );
  await delMany(
    old.flatMap(([key]) => [key, key + ORIGIN]),
    files,
  );
}

/** Rejects if storage is blocked, or full even without the older files. */
export function storeFile(key: string, json: Blob): Promise<void> {
  return withStore(async (files) => {
    const put = () => set(key, { json, storedAt: Date.now() } satisfies StoredFile, files);
    await put().catch(() => keepNewest(0, files).then(put));
    await keepNewest(FILES_KEPT, files);
  });
}

export function storedFile(key: string): Promise<Blob | undefined> {
  return withStore(async (files) => (await get<StoredFile>(key, files))?.json);
}

export function storeOrigin(key: string, origin: unknown): Promise<void> {
  return withStore((files) => set(key + ORIGIN, { origin, storedAt: Date.now() } satisfies StoredFile, files));
}

export function storedOrigin<Origin>(key: string): Promise<Origin | undefined> {
  return withStore(async (files) => (await get<StoredFile>(key + ORIGIN, files))?.origin as Origin | undefined);
}
