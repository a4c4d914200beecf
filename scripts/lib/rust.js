// Finds or makes a Rust toolchain that can build for wasm32, with and without threads.
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { asRoot, installPackages } from "./debian.js";
import { ask, Failure, find, putFirstOnPath, run, say } from "./run.js";

export const WASM = "wasm32-unknown-unknown";
const DEBIAN_RUSTC = "/usr/bin/rustc";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rustfmt-web"];
/** What rustup calls Debian's toolchain. */
const DEBIAN_TOOLCHAIN = "debian";

/** @param {string} rustc */
function libraries(rustc) {
  const sysroot = ask([rustc, "--print", "sysroot"]);
  if (!sysroot) return undefined;
  const rustlib = join(sysroot, "lib/rustlib");
  return { rustlib, wasm: join(rustlib, WASM, "lib"), source: join(rustlib, "src/rust/library") };
}

/**
 * The threaded engine compiles its own standard library, so it needs the source beside the target.
 * @param {string} rustc
 */
function buildsWasm(rustc) {
  const found = libraries(rustc);
  return found !== undefined && existsSync(found.source) && existsSync(found.wasm) && isBuiltBy(rustc, found.wasm);
}

/**
 * An upgrade of Debian's compiler leaves behind the library that we built with the old one.
 * @param {string} rustc
 * @param {string} folder
 */
function isBuiltBy(rustc, folder) {
  const marks = readdirSync(folder).filter((name) => name.startsWith("built-by-"));
  return marks.length === 0 || marks.includes(mark(rustc));
}

/** @param {string} rustc */
const mark = (rustc) => `built-by-${ask([rustc, "--version"])?.split(" ")[1]}`;

async function addWithRustup() {
  if (!find("rustup")) return false;
  say(`Adding rustup's ${WASM} target and rust-src`);
  try {
    await run(["rustup", "target", "add", WASM], { timeout: 300_000 });
    await run(["rustup", "component", "add", "rust-src"], { timeout: 300_000 });
    return true;
  } catch {
    say("rustup could not add them; trying Debian's packages instead");
    return false;
  }
}

/** Debian ships the library's source but no wasm32 build of it, and keeps the linker under another name. */
async function addWithDebian() {
  if (!(await installPackages(DEBIAN_PACKAGES))) return false;
  const details = ask([DEBIAN_RUSTC, "-vV"]) ?? "";
  const [llvm, host] = [/LLVM version: (\d+)/, /host: (\S+)/].map((field) => field.exec(details)?.[1]);
  const found = libraries(DEBIAN_RUSTC);
  if (!found || !host || !(await installPackages([`lld-${llvm}`]))) return false;

  const tools = join(found.rustlib, host, "bin");
  await run(asRoot(["mkdir", "-p", tools]));
  await run(asRoot(["ln", "-sf", `/usr/bin/lld-${llvm}`, join(tools, "rust-lld")]));

  say(`Building Rust's standard library for wasm32 into ${found.wasm} (about two minutes, once)`);
  const scratch = mkdtempSync(join(tmpdir(), "wasm-std-"));
  const build = ["build", "--release", "--target", WASM, "--features", "compiler-builtins-mem"];
  await run(["/usr/bin/cargo", ...build, "--manifest-path", join(found.source, "sysroot/Cargo.toml")], {
    cwd: scratch,
    env: {
      RUSTC: DEBIAN_RUSTC,
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
      CARGO_TARGET_DIR: scratch,
    },
  });
  const built = join(scratch, WASM, "release/deps");
  const files = readdirSync(built).filter((name) => /\.(rlib|rmeta)$/.test(name));
  await run(asRoot(["rm", "-rf", found.wasm]));
  await run(asRoot(["mkdir", "-p", found.wasm]));
  await run(asRoot(["cp", ...files, found.wasm]), { cwd: built });
  await run(asRoot(["touch", join(found.wasm, mark(DEBIAN_RUSTC))]));
  rmSync(scratch, { recursive: true });
  return true;
}

/** With rustup, an override for this folder makes a plain `wasm-pack test` or `cargo build` use it as well. */
async function selectDebian() {
  if (find("rustup")) {
    say(`Telling rustup to use Debian's Rust in this folder (undo: rustup override unset)`);
    if (!ask(["rustup", "toolchain", "list"])?.match(new RegExp(`^${DEBIAN_TOOLCHAIN}\\b`, "m"))) {
      await run(["rustup", "toolchain", "link", DEBIAN_TOOLCHAIN, "/usr"]);
    }
    await run(["rustup", "override", "set", DEBIAN_TOOLCHAIN]);
    process.env.RUSTUP_TOOLCHAIN = DEBIAN_TOOLCHAIN;
  }
  if (!buildsWasm("rustc")) putFirstOnPath("/usr/bin");
}

/** Tries what is installed, then rustup, and only then Debian's packages. */
export async function setUpRust() {
  const cargoBin = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "bin");
  process.env.PATH += `:${cargoBin}`;
  if (buildsWasm("rustc")) return;
  if (buildsWasm(DEBIAN_RUSTC)) return selectDebian();
  // The `rustc` on the path need not be the one that rustup has just added to.
  if ((await addWithRustup()) && buildsWasm("rustc")) return;
  if ((await addWithDebian()) && buildsWasm(DEBIAN_RUSTC)) return selectDebian();
  throw new Failure(
    `Submax needs Rust with the ${WASM} target and rust-src. Install rustup (https://rustup.rs) and run this again.`,
  );
}
