import { signal } from "@preact/signals";
import type { Answer, ImportOptions, Preview } from "#engine/single";
import { EngineCrash, EngineWorker } from "../../engine/client";
import { freshKey } from "../../engine/spec";
import { openPrepared } from "../../state/instance";
import { messageOf, wasCancelled } from "../../state/notices";
import { keepOrigin } from "../../state/origin";
import type calls from "./import.calls";
import type { Batch } from "./import.calls";

export interface ImportState {
  batch: Batch;
  /** Only what the user or a template set; the rest is the reader's guess. */
  options: ImportOptions;
  preview?: Preview;
  /** Set while the files are being read; `share` runs from 0 to 1. */
  work?: { doing: "Reading" | "Opening"; share?: number };
  /** What kept the files from being read at all. */
  failure?: string;
}

/** One import, in a worker of its own: closing that cancels the work, and gives its memory back. */
export class ImportJob {
  readonly state = signal<ImportState>({ batch: { key: "", files: [] }, options: {} });
  readonly #worker = new EngineWorker();
  readonly #engine = this.#worker.calls<typeof calls>("import");
  /** The latest request. Each calls off the one before, whose answer is then dropped. */
  #request = new AbortController();
  /** The preview in the worker. One is sent only when it ends, so that typing queues no reads that nobody awaits. */
  #reading: Promise<unknown> = Promise.resolve();

  templates() {
    return this.#engine.templates();
  }

  setFiles(files: File[], options: ImportOptions = {}): void {
    if (this.state.peek().work) this.#worker.close();
    this.state.value = { batch: { key: freshKey(), files }, options };
    this.#nextTurn();
    if (files.length > 0) void this.#preview();
  }

  /** Corrections stay, as far as they still apply. */
  addFiles(files: File[]): void {
    const { batch, options } = this.state.peek();
    const kept = batch.files.filter((old) => !files.some(({ name }) => name === old.name));
    this.setFiles([...kept, ...files], options);
  }

  correct(key: string, value: string): void {
    const { [key]: _old, ...others } = key === "kind" ? {} : this.state.peek().options;
    this.setOptions(value === "" ? others : { ...others, [key]: value });
  }

  /** Takes the options of an answer to the reader's question, on top of the corrections so far. */
  answer({ options }: Answer): void {
    this.setOptions({ ...this.state.peek().options, ...options });
  }

  setOptions(options: ImportOptions): void {
    this.#change({ options });
    void this.#preview();
  }

  /** Makes the import the open instance, and tells whether it did. If not, the one that was open stays. */
  async open(): Promise<boolean> {
    const { batch, options } = this.state.peek();
    const turn = this.#nextTurn();
    this.#change({ work: { doing: "Opening" }, failure: undefined });
    try {
      const taken = await this.#engine.take(batch, options);
      if (turn.aborted) return false;
      if ("fault" in taken) {
        await this.#preview();
        return false;
      }
      // Before the session reads the instance, so that the two never hold it at once.
      this.#worker.close();
      const alongside = () => keepOrigin(taken.spec.sourceKey, taken.origin);
      await openPrepared(() => taken.spec, { signal: turn, alongside });
      return true;
    } catch (error) {
      this.#fail(turn, error);
      return false;
    }
  }

  close(): void {
    this.#nextTurn();
    this.#worker.close();
  }

  #nextTurn(): AbortSignal {
    this.#request.abort();
    this.#request = new AbortController();
    return this.#request.signal;
  }

  async #preview(): Promise<void> {
    const { batch, options } = this.state.peek();
    const turn = this.#nextTurn();
    const onProgress = (share?: number) => {
      if (!turn.aborted) this.#change({ work: { doing: "Reading", share } });
    };
    onProgress();
    try {
      await this.#reading;
      if (turn.aborted) return;
      const reading = this.#engine.preview(batch, options, onProgress);
      this.#reading = reading.catch(() => undefined);
      const preview = await reading;
      if (turn.aborted) return;
      const used = Object.entries(options).filter(([key]) => !preview.unused.includes(key));
      this.#change({ preview, options: Object.fromEntries(used), work: undefined, failure: undefined });
    } catch (error) {
      this.#fail(turn, error);
    }
  }

  #fail(turn: AbortSignal, error: unknown): void {
    if (turn.aborted || wasCancelled(error)) return;
    const failure = error instanceof EngineCrash ? `The reader crashed (${error.cause}).` : messageOf(error);
    this.#change({ failure, work: undefined });
  }

  #change(patch: Partial<ImportState>): void {
    this.state.value = { ...this.state.peek(), ...patch };
  }
}
