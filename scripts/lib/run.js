import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/**
 * The full path of the first of these programs that is installed.
 * @param {...string} names names to look for on `PATH`, or full paths
 */
export function find(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))))
    .find((path) => existsSync(path));
}
