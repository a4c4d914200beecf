import type * as Engine from "#engine/single";
import { type InstanceSpec, type Source, specOf } from "./spec";
import { textBlob } from "./text-blob";

export type Wasm = typeof Engine;

/** What a worker-side module (`<name>.calls.ts`) is given. */
export interface WorkerContext {
  wasm: Wasm;
  /** The problem that this worker holds. The worker frees it. */
  problem(): Engine.Problem;
  /** Takes over a new problem, and returns the spec that opens it without a second parse. */
  adopt(problem: Engine.Problem, fileName?: string): InstanceSpec;
  /** The size of the engine's linear memory, which never shrinks. */
  heapBytes(): number;
}

interface Held {
  spec: InstanceSpec;
  problem: Engine.Problem;
}

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Owns a worker's problems. Every method is synchronous, so calls keep the order they came in. */
export class ProblemKeeper {
  #held: Held | undefined;
  /** Built and found valid, but not yet the open one. */
  #staged: Held | undefined;
  readonly #wasm: Wasm;

  constructor(wasm: Wasm) {
    this.#wasm = wasm;
  }

  context(memory: WebAssembly.Memory): WorkerContext {
    return {
      wasm: this.#wasm,
      problem: () => this.problem(),
      adopt: (problem, fileName) => this.adopt(problem, fileName),
      heapBytes: () => memory.buffer.byteLength,
    };
  }

  problem(): Engine.Problem {
    if (!this.#held) throw new Error("No instance is open yet.");
    return this.#held.problem;
  }

  stage(spec: InstanceSpec): Engine.Problem {
    if (this.#held?.spec.key === spec.key) return this.#held.problem;
    if (this.#staged?.spec.key === spec.key) return this.#staged.problem;
    return this.#setStaged(spec, this.#build(spec));
  }

  hold(spec: InstanceSpec): void {
    if (this.#held?.spec.key === spec.key) return;
    const problem = this.stage(spec);
    this.#held?.problem.free();
    this.#held = { spec, problem };
    this.#staged = undefined;
  }

  adopt(problem: Engine.Problem, fileName?: string): InstanceSpec {
    const json = textBlob(problem.toJson(), "application/json");
    const spec = specOf({ kind: "json", json, fileName });
    this.#setStaged(spec, problem);
    return spec;
  }

  #setStaged(spec: InstanceSpec, problem: Engine.Problem): Engine.Problem {
    this.#staged?.problem.free();
    this.#staged = { spec, problem };
    return problem;
  }

  #build(spec: InstanceSpec): Engine.Problem {
    if (this.#held && canEditInto(this.#held.spec, spec)) return this.#held.problem.edit(spec.edit);
    const base = this.#read(spec.source);
    if (Object.keys(spec.edit).length === 0) return base;
    try {
      return base.edit(spec.edit);
    } finally {
      base.free();
    }
  }

  #read(source: Source): Engine.Problem {
    return source.kind === "recipe"
      ? this.#wasm.Problem.generate(source.recipe)
      : this.#wasm.Problem.read(new Uint8Array(new FileReaderSync().readAsArrayBuffer(source.json)));
  }
}

/** True if `next` overwrites all that `held` changed, so that the source need not be read again. */
function canEditInto(held: InstanceSpec, next: InstanceSpec): boolean {
  return held.sourceKey === next.sourceKey && Object.keys(held.edit).every((field) => field in next.edit);
}
