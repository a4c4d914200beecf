import type { Plugin } from "vite";

/** Lets the dev server work with no starter, which saves nothing there, and while the threaded engine is being built. */
export function devEngines(): Plugin {
  return {
    name: "submax-dev-engines",
    apply: "serve",
    enforce: "pre",
    resolveId(id, importer) {
      return id.startsWith("#engine/starter") ? this.resolve(id.replace("starter", "single"), importer) : undefined;
    },
    // The next pool loads the new files, so there is no need to reload the page under a running search.
    hotUpdate: ({ file }) => (file.includes("/pkg/threads/") ? [] : undefined),
  };
}
