import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { notices } from "./lib/licences.js";
import { ROOT } from "./lib/run.js";

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;

/** Writes licences.txt, with the notices of the packages, fonts and crates that the built site holds. */
export function licences(): Plugin {
  return {
    name: "submax-licences",
    generateBundle(_, bundle) {
      const sources = Object.values(bundle).flatMap((file) =>
        file.type === "chunk" ? file.moduleIds : file.originalFileNames.map((name) => join(ROOT, "www", name)),
      );
      const folders = new Set(sources.flatMap((source) => PACKAGE_FOLDER.exec(source)?.[0] ?? []));
      const packages = [...folders].map((folder) => ({
        ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")),
        folder,
      }));
      const page = `The page holds these packages and fonts. The data's terms are in data-licences.txt.${notices(packages)}`;
      const engine = readFileSync(join(ROOT, "pkg/single/LICENSES.txt"), "utf8");
      this.emitFile({ type: "asset", fileName: "licences.txt", source: `${page}\n\n\n${engine}` });
    },
  };
}
