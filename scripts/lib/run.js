// Finding and running programs. Set-up runs before `npm ci`, so scripts/lib uses nothing but Node itself.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Where cargo builds. */
export const targetFolder = () => resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");

/** @typedef {{ cwd?: string, env?: Record<string, string>, timeout?: number }} Options */

/** A failure whose message says all that the user needs, so no stack is shown. */
export class Failure extends Error {}

/**
 * Says what is about to happen. Standard output is left to the caller: `npm pack --json` is parsed.
 * @param {string} message
 */
export function say(message) {
  console.error(`▸ ${message}`);
}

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

/** @param {string} folder */
export function putFirstOnPath(folder) {
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

/** @param {Options} options */
const spawnOptions = ({ cwd = ROOT, env, timeout }) => ({ cwd, timeout, env: { ...process.env, ...env } });

/**
 * What a command prints, or nothing if it is missing or fails.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function ask([program, ...args], options = {}) {
  const { status, stdout } = spawnSync(program, args, {
    ...spawnOptions(options),
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Runs a command to its end, and throws if it fails. Its output goes to standard error, or to `onOutput`.
 * `inBackground`, it gives way to other work, and ends with this process.
 * @param {string[]} command
 * @param {Options & { onOutput?: (text: string) => void, inBackground?: boolean }} [options]
 * @returns {Promise<void>}
 */
export function run(command, { onOutput, inBackground, ...options } = {}) {
  const [program, ...args] = command;
  const output = onOutput ? "pipe" : 2;
  const child = spawn(program, args, { ...spawnOptions(options), stdio: ["ignore", output, output] });
  if (inBackground && child.pid) {
    setPriority(child.pid, constants.priority.PRIORITY_LOW);
    process.once("exit", () => child.kill());
  }
  if (onOutput) for (const stream of [child.stdout, child.stderr]) stream?.setEncoding("utf8").on("data", onOutput);
  return new Promise((done, fail) => {
    const failure = (/** @type {string} */ cause) => fail(new Failure(`\`${command.join(" ")}\` ${cause}.`));
    child.on("error", (error) => failure(`could not start (${error.message})`));
    child.on("close", (code, signal) => (code === 0 ? done() : failure(`ended with ${signal ?? `status ${code}`}`)));
  });
}

/**
 * Runs a script's body, and turns a `Failure` into its message and exit status 1.
 * @param {() => Promise<unknown>} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}
