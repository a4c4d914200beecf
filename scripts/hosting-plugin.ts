// Makes the built site stand alone on any static host: its policy, its service worker and its headers file.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Plugin, transformWithOxc } from "vite";
import { listFiles } from "./lib/files.js";
import { CONTENT_SECURITY_POLICY, SITE_HEADERS } from "./lib/headers.js";
import { ROOT } from "./lib/run.js";

const WORKER_SOURCE = join(ROOT, "web/hosting/service-worker.ts");
const GENERATED = ["sw.js", "_headers"];

/** Writes sw.js with the list of the site's files. Any change to them changes it, which is how browsers notice. */
export async function writeServiceWorker(site: string) {
  const files = listFiles(site).filter((file) => !GENERATED.includes(file));
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(join(site, file)));
  const release = { version: hash.digest("hex").slice(0, 16), files, headers: SITE_HEADERS };
  const { code } = await transformWithOxc(readFileSync(WORKER_SOURCE, "utf8"), WORKER_SOURCE);
  // It is registered as a classic script, which older browsers require; the source is a module only for its types.
  const script = code.replace(/^export \{\s*\};?$/m, "");
  writeFileSync(join(site, "sw.js"), `const RELEASE = ${JSON.stringify(release)};\n${script}`);
}

function writeHeadersFile(site: string) {
  const lines = Object.entries(SITE_HEADERS).map(([name, value]) => `  ${name}: ${value}`);
  writeFileSync(join(site, "_headers"), `${["/*", ...lines].join("\n")}\n`);
}

export function hosting(): Plugin {
  return {
    name: "submax-hosting",
    apply: "build",
    transformIndexHtml: () => [
      {
        tag: "meta",
        attrs: { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY },
        injectTo: "head-prepend",
      },
    ],
    async writeBundle({ dir }) {
      if (!dir) return;
      await writeServiceWorker(dir);
      writeHeadersFile(dir);
    },
  };
}
