// Installs what is missing, says so first, and does nothing the second time.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findChromium, findFirefox } from "./browsers.js";
import { installPackages } from "./debian.js";
import { ask, Failure, find, putFirstOnPath, ROOT, run, say, targetFolder } from "./run.js";
import { setUpRust } from "./rust.js";

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, devDependencies?: Record<string, string> }>}
 */
function lockedPackages(lockFile) {
  const path = join(ROOT, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

export async function setUpNodePackages() {
  putFirstOnPath(join(ROOT, "node_modules/.bin"));
  const installed = lockedPackages("node_modules/.package-lock.json");
  const locked = lockedPackages("package-lock.json");
  // npm skips what is for other platforms or no longer needed, so only the direct dependencies must be there.
  const direct = Object.keys(locked[""].devDependencies ?? {}).map((name) => `node_modules/${name}`);
  if ([...direct, ...Object.keys(installed)].every((path) => installed[path]?.version === locked[path]?.version))
    return;
  say("Installing the npm packages");
  // `npm pack --dry-run` hands its flag down to the scripts that it runs.
  await run(["npm", "ci", "--include=dev", "--dry-run=false"]);
}

/**
 * Tools are built without optimisation: that saves minutes, and they run for seconds.
 * @param {string[]} args
 */
const cargoInstall = (args) =>
  run(["cargo", "install", ...args], {
    env: { CARGO_PROFILE_RELEASE_OPT_LEVEL: "0", CARGO_PROFILE_RELEASE_LTO: "off" },
  });

/**
 * The command and the crate must be of one version.
 * @param {string[]} flags
 */
async function installWasmBindgen(flags) {
  const version = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync(join(ROOT, "Cargo.lock"), "utf8"))?.[1];
  const isRight = () => ask(["wasm-bindgen", "--version"])?.split(" ")[1] === version;
  if (isRight()) return;
  // Another version belongs to another project, so ours goes beside the build instead of over it.
  const root = find("wasm-bindgen") && join(targetFolder(), "tools");
  if (root) putFirstOnPath(join(root, "bin"));
  if (isRight()) return;
  say(`Installing wasm-bindgen ${version} with cargo (a minute or two, once)`);
  const place = root ? ["--root", root] : [];
  await cargoInstall([`wasm-bindgen-cli@${version}`, "--no-default-features", ...place, ...flags]);
}

/** @type {Promise<void> | undefined} */
let wasmBindgen;

/**
 * Once, however many builds ask at the same time.
 * @param {string[]} flags for `cargo install`
 */
export function setUpWasmBindgen(flags = []) {
  wasmBindgen ??= installWasmBindgen(flags);
  return wasmBindgen;
}

/** All that building the engine needs. */
export async function setUpEngineTools() {
  await setUpRust();
  await setUpWasmBindgen();
}

export async function setUpChromium() {
  if (findChromium() || (await installPackages(["chromium", "chromium-driver"]))) return;
  throw new Failure("This needs Chrome or Chromium. Install one, or set CHROMIUM to its full path.");
}

/** What only the tests need. */
export async function setUpTestTools() {
  if (!ask(["cargo", "clippy", "--version"]) || !ask(["cargo", "fmt", "--version"])) {
    say("Adding clippy and rustfmt");
    await run(["rustup", "component", "add", "clippy", "rustfmt"]);
  }
  await setUpChromium();
  // Beside any other Chrome, wasm-pack downloads the driver itself.
  if (findChromium() === "/usr/bin/chromium" && !find("chromedriver")) await installPackages(["chromium-driver"]);
  // Where there is none to be had, its one test says that it was skipped.
  if (!findFirefox()) await installPackages(["firefox-esr"]);
  if (!find("wasm-pack")) {
    say("Installing wasm-pack with cargo (several minutes, once)");
    await cargoInstall(["--locked", "wasm-pack"]);
  }
}
