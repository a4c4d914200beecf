import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { dataSets } from "./scripts/data/plugin.js";
import { devEngines } from "./scripts/dev-engines-plugin.ts";
import { hosting } from "./scripts/hosting-plugin.ts";
import { ISOLATION_HEADERS, SITE_HEADERS } from "./scripts/lib/headers.js";
import { licences } from "./scripts/licences-plugin.ts";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const port = process.env.PORT ? { port: Number(process.env.PORT), strictPort: true } : {};

export default defineConfig({
  root: here("www"),
  base: "./",
  cacheDir: here("node_modules/.vite"),
  // index.html names its entry as /web/…, though the source lies beside the root.
  resolve: { alias: { "/web": here("web") } },
  plugins: [dataSets(), devEngines(), licences(), hosting()],
  worker: { format: "es" },
  server: { ...port, headers: ISOLATION_HEADERS, fs: { allow: [here(".")] } },
  preview: { ...port, headers: SITE_HEADERS },
  build: {
    outDir: here("dist"),
    emptyOutDir: true,
    target: "es2022",
    assetsInlineLimit: 0,
    // The worker and the data sets take seconds, which is no news.
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
