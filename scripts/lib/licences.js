// The licence notices of other people's code, which must travel with the builds that contain it.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ask, Failure } from "./run.js";
import { WASM } from "./rust.js";

const RULE = `\n\n${"-".repeat(72)}\n\n`;

/** @typedef {{ name: string, version: string, license?: string, folder: string }} Package */

/** Each text once, under the packages that carry it. @param {Package[]} packages */
export function notices(packages) {
  /** @type {Map<string, string[]>} */
  const carriers = new Map();
  for (const { name, version, license, folder } of packages.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const files = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
      .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
    for (const text of files.length > 0 ? files : [`Licensed under ${license}.`]) {
      carriers.set(text, [...(carriers.get(text) ?? []), `${name} ${version} (${license})`]);
    }
  }
  return [...carriers].map(([text, names]) => `${RULE}${names.join("\n")}\n\n${text}`).join("");
}

/** Of the crates in either engine. Macros and build scripts leave no code of theirs in it. */
export function engineNotices() {
  const flags = ["--format-version=1", "--features=wasm-threads", `--filter-platform=${WASM}`];
  const metadata = ask(["cargo", "metadata", ...flags]);
  if (!metadata) throw new Failure("`cargo metadata` failed, so the engine's licences cannot be listed.");
  /** @type {{ packages: any[], resolve: { root: string, nodes: any[] } }} */
  const { packages, resolve } = JSON.parse(metadata);
  const crates = new Map(packages.map((crate) => [crate.id, crate]));
  const linked = new Set([resolve.root]);
  for (const id of linked) {
    for (const { pkg, dep_kinds: kinds } of resolve.nodes.find((node) => node.id === id).deps) {
      const isMacro = crates.get(pkg).targets.some((/** @type {any} */ target) => target.kind.includes("proc-macro"));
      if (!isMacro && kinds.some((/** @type {any} */ { kind }) => kind === null)) linked.add(pkg);
    }
  }
  const listed = [...linked].map((id) => ({ ...crates.get(id), folder: dirname(crates.get(id).manifest_path) }));
  return `The engine holds these crates, and Rust's standard library (MIT OR Apache-2.0).${notices(listed)}\n`;
}
