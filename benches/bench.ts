// What the sections share: the settings, the cases, and builds that are made when first needed.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCases } from "./cases.ts";
import { type FieldCase, type FieldEntry, fieldEntries, posed } from "./field.ts";
import { type Case, type Effort, measure, type Runner } from "./measure.ts";
import { hostSite, launchChromium, openLab, type Variant } from "./runners/chromium.ts";
import { buildCommand, type Choice, native } from "./runners/native.ts";

export interface Settings extends Effort {
  casesFolder: string;
  dataFolder: string;
  fieldFolder: string;
  townsFile?: string;
  /** A Python that has the peers for rows of features. */
  python: string;
  /** The names of the cases to keep; all if empty. */
  only: string[];
  solvers: string[];
  peers: Map<string, Runner>;
  authors?: Runner;
  seeds: number[];
}

/** Solved before the clock can tell, so its ratios would be noise. */
export const isTrivial = ({ name }: Case) => name === "small-cov";

export class Bench {
  readonly scratch = mkdtempSync(join(tmpdir(), "submax-bench-"));
  readonly cases: Case[];
  #fieldCases?: Promise<FieldCase[]>;
  #command?: ReturnType<typeof buildCommand>;
  #browser?: ReturnType<typeof launchChromium>;
  #site?: ReturnType<typeof hostSite>;
  #lab?: ReturnType<typeof openLab>;

  constructor(readonly settings: Settings) {
    const all = loadCases(settings.casesFolder, this.scratch);
    this.cases = all.filter(({ name }) => this.selects(name));
  }

  selects(name: string) {
    return this.settings.only.length === 0 || this.settings.only.includes(name);
  }

  async posed(entry: FieldEntry) {
    return posed(await this.command(), this.scratch, entry);
  }

  fieldCases() {
    const entries = fieldEntries(this.settings.fieldFolder).filter(({ id }) => this.selects(id));
    this.#fieldCases ??= Promise.all(entries.map((entry) => this.posed(entry)));
    return this.#fieldCases;
  }

  command() {
    this.#command ??= buildCommand();
    return this.#command;
  }

  browser() {
    this.#browser ??= launchChromium();
    return this.#browser;
  }

  /** The address of the built page. */
  async site() {
    this.#site ??= hostSite(join(this.scratch, "site"));
    return (await this.#site).url;
  }

  async native(choice: Choice) {
    return native(await this.command(), choice);
  }

  /** The command, timed from start to end: reading the files and checking the result count too. */
  async whole(choice: Choice): Promise<Runner> {
    const runner = await this.native(choice);
    return async (instance, timeLimit) => {
      const started = performance.now();
      const result = await runner(instance, timeLimit);
      return result && { ...result, seconds: (performance.now() - started) / 1000 };
    };
  }

  async chromium(variant: Variant, choice: Choice) {
    this.#lab ??= openLab(await this.browser(), this.scratch);
    return (await this.#lab).runner(variant, choice);
  }

  measure(runners: Runner[], instance: Case, effort: Partial<Effort> = {}) {
    return measure(runners, instance, { ...this.settings, ...effort });
  }

  /** The cases that the first paper's solvers finish in seconds; all of them in a folder of other names. */
  easyCases() {
    const easy = this.cases.filter(({ name }) => /^(easy-|subway$)/.test(name));
    return easy.length > 0 ? easy : this.cases;
  }

  /** `auto` runs on every case, and the papers' solvers on the easy ones. */
  casesFor(solver: string) {
    return solver === "auto" ? this.cases : this.easyCases();
  }

  async close() {
    (await this.#lab)?.close();
    (await this.#site)?.close();
    await (await this.#browser)?.close();
    rmSync(this.scratch, { recursive: true });
  }
}
