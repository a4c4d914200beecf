import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import type { Run } from "../measure.ts";

/** The exit status that means "this solver does not apply to this problem". */
export const DOES_NOT_APPLY = 3;
/** Time to read the file and wind down, on top of the limit, before a program is ended. */
const GRACE_SECONDS = 20;

/** Runs a program that prints a result as JSON. One that overruns its limit counts as stopped there. */
export async function runProgram([program, ...args]: string[], timeLimit: number) {
  // Its own process group, so that a wrapper's children end with it.
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], detached: true });
  const end = () => child.pid && process.kill(-child.pid, "SIGKILL");
  process.on("exit", end);
  const timer = setTimeout(end, (timeLimit + GRACE_SECONDS) * 1000);
  const started = Date.now();
  const [output, errors, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  clearTimeout(timer);
  process.off("exit", end);

  if (status === DOES_NOT_APPLY) return undefined;
  if (status === null && Date.now() - started > timeLimit * 1000) {
    return { run: { status: "stopped", seconds: timeLimit } as Run, errors };
  }
  const run: Run | undefined = status === 0 && output.includes("{") && JSON.parse(output.slice(output.indexOf("{")));
  if (!run?.status || typeof run.seconds !== "number") {
    throw new Error(`\`${[program, ...args].join(" ")}\` gave no result (status ${status}):\n${output}${errors}`);
  }
  return { run, errors };
}
