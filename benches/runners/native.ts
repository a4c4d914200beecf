// The command line, built as `cargo build --release` builds it.
import { join } from "node:path";
import { ask, run, say, targetFolder } from "../../scripts/lib/run.js";
import type { Runner } from "../measure.ts";
import { runProgram } from "./process.ts";

export interface Choice {
  solver: string;
  threads?: number;
  alpha?: number;
  /** Those that pose the problem, for a file that is no instance. */
  flags?: string[];
}

/** Builds the command and returns its path. */
export async function buildCommand({ traceCompiledOut = false } = {}) {
  const target = traceCompiledOut ? join(targetFolder(), "without-trace") : targetFolder();
  say(`Building the command${traceCompiledOut ? " without tracing" : ""}`);
  const features = traceCompiledOut ? ["--no-default-features", "--features", "files"] : [];
  await run(["cargo", "build", "--release", "--bin", "submax", "--target-dir", target, ...features]);
  return join(target, "release/submax");
}

export function solveCommand(command: string, file: string, choice: Choice, limit: number) {
  const { solver, threads = 1, alpha = 1, flags = [] } = choice;
  const settings = Object.entries({ solver, threads, alpha, "time-limit": limit });
  return [
    command,
    "solve",
    file,
    "--json",
    ...flags,
    ...settings.flatMap(([name, value]) => [`--${name}`, String(value)]),
  ];
}

/** GNU time tells a process's peak resident memory. */
const GNU_TIME = ["time", "gtime"].find((name) => ask([name, "--version"])?.includes("GNU"));
const MEMORY_METER = GNU_TIME ? [GNU_TIME, "--format=peak %M kB"] : [];

export function native(command: string, choice: Choice): Runner {
  return async ({ file }, timeLimit) => {
    const result = await runProgram([...MEMORY_METER, ...solveCommand(command, file, choice, timeLimit)], timeLimit);
    const kibibytes = result?.errors.match(/peak (\d+) kB\s*$/)?.[1];
    return result && { ...result.run, peakBytes: kibibytes ? Number(kibibytes) * 1024 : undefined };
  };
}
