import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

// Cross-origin isolation, which threads need.
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const port = process.env.PORT ? { port: Number(process.env.PORT), strictPort: true } : {};

export default defineConfig({
  root: here("www"),
  base: "./",
  cacheDir: here("node_modules/.vite"),
  // index.html names its entry as /web/…, though the source lies beside the root.
  resolve: { alias: { "/web": here("web") } },
  worker: { format: "es" },
  server: { ...port, headers, fs: { allow: [here(".")] } },
  preview: { ...port, headers },
  build: { outDir: here("dist"), emptyOutDir: true, target: "es2022", assetsInlineLimit: 0 },
});
