import type { Lesson } from "../lesson";
import { alphaKnob } from "./alpha-knob";
import { diminishingReturns } from "./diminishing-returns";
import { greedyFails } from "./greedy-fails";
import { searchOrder } from "./search-order";
import { tighterBounds } from "./tighter-bounds";
import { upperBounds } from "./upper-bounds";

export const LESSONS: Lesson[] = [diminishingReturns, greedyFails, upperBounds, alphaKnob, tighterBounds, searchOrder];
