// `npm run bench -- [SECTION…] [FLAG…]` prints Markdown tables. docs/benchmarks.md has the method.
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { ask, Failure, main, ROOT } from "../scripts/lib/run.js";
import { setUpEngineTools } from "../scripts/lib/setup.js";
import { Bench, type Settings } from "./bench.ts";
import { fieldEntries } from "./field.ts";
import { highs, peer } from "./runners/peer.ts";
import { chromium, simd, threads, trace } from "./sections/builds.ts";
import { features, featuresLarge } from "./sections/features.ts";
import {
  field,
  fieldAlpha,
  fieldChromium,
  fieldGrowth,
  fieldOther,
  fieldThreads,
  fieldTowns,
  OTHER_CASES,
} from "./sections/field.ts";
import { fieldPage } from "./sections/field-page.ts";
import { files } from "./sections/files.ts";
import { imports } from "./sections/imports.ts";
import { PLANNING_CASES, planning, roads } from "./sections/planning.ts";
import { authors, peers, seeds, solvers } from "./sections/rivals.ts";
import { growth, libraries, memory, sparse } from "./sections/size.ts";
import { stop } from "./sections/stop.ts";

const USUAL = {
  peers,
  authors,
  seeds,
  chromium,
  simd,
  threads,
  libraries,
  memory,
  growth,
  sparse,
  trace,
  stop,
  imports,
  files,
  field,
  features,
  planning,
  roads,
};
const ON_REQUEST = {
  "field-alpha": fieldAlpha,
  "field-other": fieldOther,
  "field-towns": fieldTowns,
  "field-growth": fieldGrowth,
  "field-chromium": fieldChromium,
  "field-threads": fieldThreads,
  "field-page": fieldPage,
  "features-large": featuresLarge,
  solvers,
};
const SECTIONS: Record<string, (bench: Bench) => Promise<unknown>> = { ...USUAL, ...ON_REQUEST };

const HELP = `Usage: npm run bench -- [SECTION…] [FLAG…]

Sections: ${Object.keys(USUAL).join(", ")}
Only when named: ${Object.keys(ON_REQUEST).join(", ")}

  --solver ID            one of ours; may be repeated (default: auto and bnb-le-cr)
  --peer NAME=COMMAND    another solver, run as COMMAND FILE SECONDS; may be repeated
  --authors COMMAND      Münch and Raach's own LE+CR, as such a command
  --no-highs             leave HiGHS out
  --cases FOLDER         instance files (default: ../shared/cases, or else generated ones)
  --case NAME            only this case; may be repeated
  --data FOLDER          benchmark libraries' files and networks (default: ../shared/data)
  --field FOLDER         problems of real size, with their cases.json (default: ../shared/field)
  --towns FILE           a CSV file of many weighted towns, such as 100,000
  --python COMMAND       a Python with apricot-select, submodlib-py and mlxtend (default: python3)
  --time-limit SECONDS   for each run (default: 20)
  --repeats N            the most runs behind one median (default: 5)
  --first-seed N         where generated instances start (default: 101)
  --seeds N              how many of each hard family (default: 10)`;

const OPTIONS = {
  solver: { type: "string", multiple: true, default: ["auto", "bnb-le-cr"] as string[] },
  peer: { type: "string", multiple: true, default: [] as string[] },
  authors: { type: "string" },
  "no-highs": { type: "boolean" },
  cases: { type: "string", default: resolve(ROOT, "../shared/cases") },
  case: { type: "string", multiple: true, default: [] as string[] },
  data: { type: "string", default: resolve(ROOT, "../shared/data") },
  field: { type: "string", default: resolve(ROOT, "../shared/field") },
  towns: { type: "string" },
  python: { type: "string", default: "python3" },
  "time-limit": { type: "string", default: "20" },
  repeats: { type: "string", default: "5" },
  "first-seed": { type: "string", default: "101" },
  seeds: { type: "string", default: "10" },
  help: { type: "boolean" },
} as const;

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Failure(`${(error as Error).message}\n\n${HELP}`);
  }
}

function readSettings(flags: ReturnType<typeof readArguments>["values"]): Settings {
  const positive = (name: "time-limit" | "repeats" | "first-seed" | "seeds") => {
    if (Number(flags[name]) > 0) return Number(flags[name]);
    throw new Failure(`--${name} must be a positive number, not "${flags[name]}".`);
  };
  const peers: Settings["peers"] = new Map(flags["no-highs"] ? [] : [["HiGHS", highs]]);
  for (const given of flags.peer) {
    const [, name, command] = /^([^=]+)=(.+)$/.exec(given) ?? [];
    if (!command) throw new Failure(`--peer takes NAME=COMMAND, not "${given}".`);
    peers.set(name, peer(command));
  }
  const authors = flags.authors ? peer(flags.authors) : undefined;
  if (authors) peers.set("Münch and Raach LE+CR", authors);
  // npm runs scripts in the checkout; paths on the command line are meant from where it was typed.
  const folder = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);
  return {
    casesFolder: folder(flags.cases),
    dataFolder: folder(flags.data),
    fieldFolder: folder(flags.field),
    townsFile: flags.towns && folder(flags.towns),
    python: flags.python,
    only: flags.case,
    solvers: flags.solver,
    peers,
    authors,
    seeds: Array.from({ length: positive("seeds") }, (_, index) => positive("first-seed") + index),
    timeLimit: positive("time-limit"),
    repeats: positive("repeats"),
    patience: 2,
  };
}

await main(async () => {
  const { values: flags, positionals } = readArguments();
  if (flags.help) return console.log(HELP);
  const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Failure(`There is no section "${unknown}".\n\n${HELP}`);
  const settings = readSettings(flags);
  // Exiting, unlike dying of the signal, also ends the solver that is running.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

  await setUpEngineTools();
  const bench = new Bench(settings);
  try {
    const ids = [...fieldEntries(settings.fieldFolder), ...OTHER_CASES, ...PLANNING_CASES].map(({ id }) => id);
    const missing = settings.only.find((name) => !ids.includes(name) && !bench.cases.some((it) => it.name === name));
    if (missing)
      throw new Failure(`There is no case "${missing}" in ${settings.casesFolder} or ${settings.fieldFolder}.`);
    const chromium = (await bench.browser()).version();
    const rustc = ask(["rustc", "--version"])?.split(" ")[1];
    console.log(`${cpus()[0]?.model}, ${cpus().length} cores; Rust ${rustc}, Chromium ${chromium}.`);
    for (const name of positionals.length > 0 ? positionals : Object.keys(USUAL)) await SECTIONS[name](bench);
  } finally {
    await bench.close();
  }
});
