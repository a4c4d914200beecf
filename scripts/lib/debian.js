// Debian's packages: the last resort, for machines that can download nothing else.
import { ask, find, run, say } from "./run.js";

/** @param {string[]} command */
export const asRoot = (command) => (process.getuid?.() === 0 ? command : ["sudo", ...command]);

let listsAreFresh = false;

/**
 * Installs the packages that are missing. False where this machine has no apt, or apt does not offer them all.
 * @param {string[]} packages
 */
export async function installPackages(packages) {
  if (!find("apt-get")) return false;
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the placeholder is dpkg's.
  const missing = packages.filter((name) => ask(["dpkg-query", "-Wf=${db:Status-Status}", name]) !== "installed");
  if (missing.length === 0) return true;
  say(`Installing Debian's packages: ${missing.join(", ")}`);
  if (!listsAreFresh) await run(asRoot(["apt-get", "update", "-qq"]));
  listsAreFresh = true;
  const install = ["apt-get", "install", "--yes", "--no-install-recommends", ...missing];
  if (ask([...install, "--simulate"]) === undefined) return false;
  await run(asRoot(["env", "DEBIAN_FRONTEND=noninteractive", ...install]));
  return true;
}
