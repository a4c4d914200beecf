// Builds the crate to WebAssembly with its JavaScript bindings and types.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "./files.js";
import { engineNotices } from "./licences.js";
import { ask, ROOT, run, say, targetFolder } from "./run.js";
import { WASM } from "./rust.js";
import { linkStarter } from "./starter.js";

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
  // The page's first download. It takes the same steps as the others, but is compiled for size.
  starter: {
    rustflags: ["-Ctarget-feature=+simd128"],
    cargo: ["--crate-type=staticlib"],
    env: { CARGO_PROFILE_RELEASE_OPT_LEVEL: "s" },
  },
  // The shipped standard library has no atomics, and rebuilding it is still an unstable feature of cargo.
  threads: {
    rustflags: [
      "-Ctarget-feature=+simd128,+atomics,+bulk-memory",
      ...THREAD_LINK_ARGS.map((arg) => `-Clink-arg=${arg}`),
    ],
    cargo: ["--features", "wasm-threads", "-Zbuild-std=std,panic_abort"],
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

/** A digest of all that decides the output. File times would not do: a fresh clone has new ones. */
function fingerprint() {
  const crate = listFiles(join(ROOT, "crate")).map((path) => join("crate", path));
  const hash = createHash("sha256").update(ask(["rustc", "--version"]) ?? "");
  const scripts = ["engine", "licences", "starter"].map((name) => `scripts/lib/${name}.js`);
  for (const path of ["Cargo.toml", "Cargo.lock", ...scripts, ...crate]) {
    hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  const profile = Object.entries(process.env).filter(([name]) => name.startsWith("CARGO_PROFILE_"));
  return hash.update(JSON.stringify(profile.sort())).digest("hex");
}

/**
 * Builds one variant, unless it is up to date, and returns its folder.
 * @param {string} name a key of `VARIANTS`
 */
export async function buildVariant(name) {
  // A folder each, as differing flags would otherwise rebuild everything in turn.
  const target = join(targetFolder(), `engine-${name}`);
  const [output, stamp] = [join(target, "pkg"), join(target, "fingerprint")];
  const current = fingerprint();
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) return output;

  say(`Building the engine (${name})`);
  for (const stale of [stamp, output]) rmSync(stale, { recursive: true, force: true });
  const { rustflags, cargo = [], env } = VARIANTS[name];
  await run(["cargo", "rustc", "--lib", "--crate-type=cdylib", "--release", "--target", WASM, ...cargo], {
    // All the hot code is in the one crate, so optimising it again at link time would only double the wait.
    env: {
      ...env,
      CARGO_PROFILE_RELEASE_LTO: "off",
      CARGO_TARGET_DIR: target,
      CARGO_ENCODED_RUSTFLAGS: rustflags.join("\x1f"),
    },
  });
  const strip = ["--remove-name-section", "--remove-producers-section"];
  const built = join(target, WASM, "release");
  const module = name === "starter" ? await linkStarter(built) : join(built, "submax.wasm");
  await run(["wasm-bindgen", "--target=web", ...strip, "--out-dir", output, module]);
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

/** @param {string} built @param {string} name */
function install(built, name) {
  const folder = join(ROOT, "pkg", name);
  rmSync(folder, { recursive: true, force: true });
  cpSync(built, folder, { recursive: true });
}

/**
 * Builds these variants side by side into pkg/.
 * @param {string[]} names
 */
export async function buildEngine(names = ["single", "threads", "starter"]) {
  await Promise.all(names.map(async (name) => install(await buildVariant(name), name)));
}
