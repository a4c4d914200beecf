import type { Lesson } from "../lesson";
import { alphaKnob } from "./alpha-knob";
import { diminishingReturns } from "./diminishing-returns";
import { greedyFails } from "./greedy-fails";
import { levels } from "./levels";
import { placingSites } from "./placing-sites";
import { searchOrder } from "./search-order";
import { tighterBounds } from "./tighter-bounds";
import { upperBounds } from "./upper-bounds";

export const LESSONS: Lesson[] = [
  diminishingReturns,
  greedyFails,
  upperBounds,
  alphaKnob,
  tighterBounds,
  searchOrder,
  levels,
  placingSites,
];
