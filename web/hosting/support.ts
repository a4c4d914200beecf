// What the page needs of a browser. docs/hosting.md lists the same versions.

export const OLDEST_BROWSERS = "Chrome or Edge 111, Firefox 115 or Safari 16.4";

/** A module whose one function has a local of 128 bits. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

const NEEDS: Record<string, () => boolean> = {
  "WebAssembly with SIMD": () => typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE)),
  "compression streams": () => typeof CompressionStream === "function",
  "the JavaScript of 2023": () => "toSorted" in Array.prototype,
};

/** What this browser lacks, in words. */
export function missingFeatures(): string[] {
  return Object.keys(NEEDS).filter((name) => !NEEDS[name]());
}
