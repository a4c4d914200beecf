import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/**
 * Every file under a folder, by its path from there, in a fixed order.
 * @param {string} folder
 */
export function listFiles(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}
