import { createStore, delMany, entries, get, set, type UseStore } from "idb-keyval";

interface StoredFile {
  json: Blob;
  storedAt: number;
}

/** Other tabs may be working on the files before the newest. */
const FILES_KEPT = 8;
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
  const old = all.sort(([, a], [, b]) => b.storedAt - a.storedAt).slice(count);
  await delMany(
    old.map(([key]) => key),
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
