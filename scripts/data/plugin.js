import { DATA_SETS } from "./sets.js";

const PREFIX = "virtual:data/";

/**
 * Gives the page `import("virtual:data/<name>")`: a data set from an npm package, cut to size at build time, as text
 * in a chunk of its own. The packages' licence notices go into the built site beside them.
 * @returns {import("vite").Plugin}
 */
export function dataSets() {
  return {
    name: "data-sets",
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      const name = id.slice(PREFIX.length + 1);
      if (!DATA_SETS[name]) throw new Error(`There is no data set named ${name}.`);
      return `export default ${JSON.stringify(DATA_SETS[name]())};`;
    },
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "data-licences.txt", source: DATA_SETS.licences() });
    },
  };
}
