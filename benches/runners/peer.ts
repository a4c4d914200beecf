// Other people's solvers. Each is a command that takes `FILE SECONDS` and prints a result; docs/benchmarks.md has the form.
import { fileURLToPath } from "node:url";
import type { Runner } from "../measure.ts";
import { runProgram } from "./process.ts";

const program =
  (command: string[]): Runner =>
  async ({ file }, timeLimit) =>
    (await runProgram([...command, file, String(timeLimit)], timeLimit))?.run;

export const peer = (shellCommand: string) => program(["sh", "-c", `${shellCommand} "$@"`, "peer"]);

export const highs = program([process.execPath, "--import=tsx", fileURLToPath(new URL("highs.ts", import.meta.url))]);
