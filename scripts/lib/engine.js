// Builds the crate to WebAssembly with its JavaScript bindings and types.
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { listFiles } from "./files.js";
import { engineNotices } from "./licences.js";
import { ask, ROOT, run, say, targetFolder } from "./run.js";
import { WASM } from "./rust.js";
import { setUpWasmBindgen } from "./setup.js";

/** Rebuilding the standard library is still an unstable feature of cargo, which `RUSTC_BOOTSTRAP` allows. */
const OWN_STD = ["-Zbuild-std=std,panic_abort"];
const THREAD_EXPORTS = ["__wasm_init_tls", "__tls_size", "__tls_align", "__tls_base"];
const THREAD_LINK_ARGS = [
  "--shared-memory",
  "--import-memory",
  "--max-memory=2147483648",
  ...THREAD_EXPORTS.map((name) => `--export=${name}`),
];

/** @type {Record<string, { rustflags: string[], cargo?: string[], env?: Record<string, string> }>} */
export const VARIANTS = {
  single: { rustflags: ["-Ctarget-feature=+simd128"] },
  // The page's first download. See crate/src/starter.rs. The standard library has smaller sorts, on request.
  starter: {
    rustflags: ["-Ctarget-feature=+simd128"],
    cargo: ["--no-default-features", ...OWN_STD, "-Zbuild-std-features=optimize_for_size", "--", "--cfg=starter"],
    env: { RUSTC_BOOTSTRAP: "1", CARGO_PROFILE_RELEASE_OPT_LEVEL: "z", CARGO_PROFILE_RELEASE_LTO: "fat" },
  },
  // The shipped standard library has no atomics.
  threads: {
    rustflags: [
      "-Ctarget-feature=+simd128,+atomics,+bulk-memory",
      ...THREAD_LINK_ARGS.map((arg) => `-Clink-arg=${arg}`),
    ],
    cargo: ["--features", "wasm-threads", ...OWN_STD],
    env: { RUSTC_BOOTSTRAP: "1" },
  },
  // Only the benchmark uses this one.
  scalar: { rustflags: ["-Ctarget-feature=-simd128"] },
};

/** Node cannot fetch a file, so its entry point loads the module at once; `init()` then has nothing left to do. */
const NODE_LOADER = `import { readFileSync } from "node:fs";
import { initSync } from "./submax.js";

initSync({ module: readFileSync(new URL("submax_bg.wasm", import.meta.url)) });
`;
const RE_EXPORTS = `export * from "./submax.js";
export { default } from "./submax.js";
`;
/** The classes have `Symbol.dispose`, which a user's own choice of `lib` may lack. */
const DISPOSABLE = '/// <reference lib="esnext.disposable" />\n';

/** What the dev server has in the place of the threaded engine, until that is built. */
const UNBUILT = `export default function init() {
  throw new Error("the threaded engine is still being built");
}
`;

/** A digest of all that decides the output. File times would not do: a fresh clone has new ones. */
function fingerprint() {
  const crate = listFiles(join(ROOT, "crate")).map((path) => join("crate", path));
  const hash = createHash("sha256").update(ask(["rustc", "--version"]) ?? "");
  const scripts = ["engine", "licences"].map((name) => `scripts/lib/${name}.js`);
  for (const path of ["Cargo.toml", "Cargo.lock", ...scripts, ...crate]) {
    hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  const profile = Object.entries(process.env).filter(([name]) => name.startsWith("CARGO_PROFILE_"));
  return hash.update(JSON.stringify(profile.sort())).digest("hex");
}

/** @param {string} name */
function filesOf(name) {
  const folder = join(targetFolder(), `engine-${name}`);
  return { output: join(folder, "pkg"), stamp: join(folder, "fingerprint") };
}

/** @param {string} name */
function isUpToDate(name) {
  const { stamp } = filesOf(name);
  return existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint();
}

/**
 * Builds one variant, unless it is up to date, and returns its folder.
 * @param {string} name a key of `VARIANTS`
 * @param {{ inBackground?: boolean }} [options]
 */
export async function buildVariant(name, { inBackground } = {}) {
  const { output, stamp } = filesOf(name);
  if (isUpToDate(name)) return output;

  say(`Building the engine (${name})${inBackground ? " in the background" : ""}`);
  const current = fingerprint();
  const { rustflags, cargo = [], env } = VARIANTS[name];
  // A folder each, as differing flags would otherwise rebuild everything in turn.
  const target = join(targetFolder(), `engine-${name}`);
  const built = join(target, WASM, "release");
  for (const stale of [stamp, output]) rmSync(stale, { recursive: true, force: true });
  const flags = ["--lib", "--crate-type=cdylib", "--release", "--target", WASM, ...(inBackground ? ["--quiet"] : [])];
  const compiled = run(["cargo", "rustc", ...flags, ...cargo], {
    inBackground,
    // All the hot code is in the one crate, so optimising it again at link time would only double the wait.
    env: {
      CARGO_PROFILE_RELEASE_LTO: "off",
      ...env,
      CARGO_TARGET_DIR: target,
      CARGO_ENCODED_RUSTFLAGS: rustflags.join("\x1f"),
    },
  });
  // The crate compiles on one core and takes longest, so a first run installs this on the others.
  await Promise.all([compiled, setUpWasmBindgen([`--jobs=${Math.max(1, availableParallelism() - 1)}`])]);
  const strip = ["--remove-name-section", "--remove-producers-section"];
  const naming = ["--out-dir", output, "--out-name", name === "starter" ? name : "submax"];
  await run(["wasm-bindgen", "--target=web", ...strip, ...naming, join(built, "submax.wasm")]);
  if (name !== "starter") addPackageFiles(name, output);
  writeFileSync(stamp, current);
  return output;
}

/** @param {string} name @param {string} output */
function addPackageFiles(name, output) {
  // The rayon helper imports the folder itself.
  writeFileSync(join(output, "package.json"), `${JSON.stringify({ type: "module", main: "submax.js" })}\n`);
  const types = join(output, "submax.d.ts");
  writeFileSync(types, DISPOSABLE + readFileSync(types, "utf8"));
  if (name === "single") {
    writeFileSync(join(output, "LICENSES.txt"), engineNotices());
    writeFileSync(join(output, "node.js"), NODE_LOADER + RE_EXPORTS);
    writeFileSync(join(output, "node.d.ts"), RE_EXPORTS);
  }
}

/**
 * Files are written over, as a dev server stops watching one that is removed.
 * @param {string} built
 * @param {string} name
 */
function install(built, name) {
  const [folder, wanted] = [join(ROOT, "pkg", name), listFiles(built)];
  cpSync(built, folder, { recursive: true });
  for (const path of listFiles(folder)) if (!wanted.includes(path)) rmSync(join(folder, path));
}

/**
 * Builds these variants into pkg/, side by side.
 * @param {string[]} names
 * @param {{ inBackground?: boolean }} [options]
 */
export async function buildEngine(names = ["single", "threads", "starter"], options = {}) {
  await Promise.all(names.map(async (name) => install(await buildVariant(name, options), name)));
}

/** Makes pkg/threads the engine if that is built, and otherwise a stand-in that says why it is not. Tells which. */
export function installThreadsIfBuilt() {
  if (isUpToDate("threads")) {
    install(filesOf("threads").output, "threads");
    return true;
  }
  const folder = join(ROOT, "pkg/threads");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "submax.js"), UNBUILT);
  writeFileSync(join(folder, "submax_bg.wasm"), "");
  return false;
}
