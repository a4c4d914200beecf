import wholeUrl from "#engine/single.wasm?url";
import starterUrl from "#engine/starter.wasm?url";

const compiling = new Map<string, Promise<WebAssembly.Module>>();
let isWholeCompiled = false;

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The engine could not be fetched (HTTP ${response.status}).`);
  // Streaming needs the right media type, which not every static host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** The single-thread engine or its starter, compiled once: workers start sooner and share its optimised code. */
export function compiledEngine(isWhole: boolean): Promise<WebAssembly.Module> {
  const url = isWhole ? wholeUrl : starterUrl;
  const compiled =
    compiling.get(url) ??
    compile(url).catch((error: unknown) => {
      compiling.delete(url);
      throw error;
    });
  compiling.set(url, compiled);
  return compiled.then((module) => {
    isWholeCompiled ||= isWhole;
    return module;
  });
}

/** Whether a worker can move to the whole engine, which is the faster, without waiting. */
export function hasWholeEngine(): boolean {
  return isWholeCompiled;
}
