import type { ComponentChildren } from "preact";
import { viewState } from "../state/view-state";
import { DEFAULT_SPEED } from "../views/step/Transport";
import type { Lab } from "./lab";

/** What the student has done in one lesson. It is saved with the work, and carried by links. */
export interface Work {
  page: number;
  /** For each page, the option predicted, or -1. */
  answers: number[];
  /** The step shown, or -1 for the page's own choice. */
  position: number;
  speed: number;
  picks: number[];
  /** Where the knob stands, or -1 for the page's own choice. */
  alpha: number;
  levels: number[];
}

export const FRESH: Work = {
  page: 0,
  answers: [],
  position: -1,
  speed: DEFAULT_SPEED,
  picks: [],
  alpha: -1,
  levels: [],
};

export const workOn = (lesson: Lesson) => viewState(`lessons.${lesson.id}`, FRESH);

/** What a page's figures are given. */
export interface Desk {
  work: Work;
  change(patch: Partial<Work>): void;
  isRevealed: boolean;
}

export interface Question {
  prompt: string;
  options: string[];
  /** The index of the right option, which follows from the engine's figures. */
  answer: number;
}

export interface Page {
  title: string;
  text: ComponentChildren;
  question: Question;
  /** Shown once the student has predicted. */
  explanation: ComponentChildren;
  /** Beside the text, before and after the prediction. */
  figure?(desk: Desk): ComponentChildren;
  /** Under both, after the prediction. In a presentation it is a screen of its own. */
  stage?(desk: Desk): ComponentChildren;
}

export interface Lesson {
  /** Part of its address, so it never changes. */
  id: string;
  title: string;
  summary: string;
  takeaway: string;
  prepare(lab: Lab): Promise<Page[]>;
}

/** A question whose right option is the first that holds. */
export function ask(prompt: string, ...options: [text: string, holds: boolean][]): Question {
  const answer = options.findIndex(([, holds]) => holds);
  if (answer < 0) throw new Error(`No option answers “${prompt}”`);
  return { prompt, options: options.map(([text]) => text), answer };
}
