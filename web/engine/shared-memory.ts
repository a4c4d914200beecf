const PAGES_A_MEBIBYTE = 16;
/** More than the engine's data and stack take. */
const FIRST_MEBIBYTES = 4;
const SMALLER_MEBIBYTES = [1024, 512];

/**
 * Starts the threaded engine. A shared memory reserves its maximum at once, and iOS may refuse the usual 2 GiB, so
 * smaller ones are tried then.
 */
export async function withSharedMemory<T>(start: (memory?: WebAssembly.Memory) => Promise<T>): Promise<T> {
  const memoryOf = (mebibytes: number) =>
    new WebAssembly.Memory({
      initial: FIRST_MEBIBYTES * PAGES_A_MEBIBYTE,
      maximum: mebibytes * PAGES_A_MEBIBYTE,
      shared: true,
    });
  return SMALLER_MEBIBYTES.reduce(
    (attempt, mebibytes) =>
      attempt.catch((error) => (error instanceof RangeError ? start(memoryOf(mebibytes)) : Promise.reject(error))),
    start(),
  );
}
