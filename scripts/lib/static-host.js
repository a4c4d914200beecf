// A plain static host on the loopback interface, for the tests and the benchmark.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder with gzip and, unless given some, no header that a browser's cache or isolation could use.
 * @param {string} folder
 * @param {{ base?: string, headers?: Record<string, string> }} [options]
 */
export async function serve(folder, { base = "/", headers = {} } = {}) {
  /** @type {{ path: string, status: number, bytes: number }[]} */
  const log = [];
  const server = createServer(async (request, response) => {
    // Parsing resolves every `..`, so the path stays inside the folder.
    const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const content = path.startsWith(base) && (await readFile(join(folder, path.slice(base.length))).catch(() => null));
    const [status, body] = [content ? 200 : 404, await promisify(gzip)(content || "Not found")];
    log.push({ path, status, bytes: body.length });
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(status, { ...headers, "Content-Type": type, "Content-Encoding": "gzip" }).end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${port}${base}`,
    log,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
