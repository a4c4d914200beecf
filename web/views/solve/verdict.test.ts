import { expect, test } from "vitest";
import type { Outcome, Summary } from "#engine/single";
import { termsOf } from "../../ui/terms";
import { verdictOf } from "./verdict";

const nouns = { item: "site", items: "sites", target: "town", targets: "towns", weight: "people" };
const TOWNS = {
  objective: "coverage",
  nouns,
  totalDemand: 79.5e6,
  limit: 3,
  constraints: ["at most 3"],
  required: [],
  excluded: [],
};
const REACHED = { status: "guaranteed", items: [1, 2, 3], value: 50.41e6, upperBound: 50.432e6, share: 0.634 };

function told(question: Partial<Summary>, figures: Partial<Outcome>) {
  const summary = { ...TOWNS, ...question } as Summary;
  const { headline, sentence } = verdictOf({ ...REACHED, ...figures } as Outcome, {
    summary,
    nouns,
    terms: termsOf(summary, nouns),
  });
  return [headline, sentence.replaceAll("\u00a0", " ")];
}

test("a shortened bound is rounded up, and keeps the digits that tell it from the answer", () => {
  expect(told({}, {})[1]).toBe(
    "3 sites reach 50.4 of 79.5 million people (63.4%). No 3 sites reach more than 50.44 million.",
  );
});

test("a guarantee under further constraints is not claimed of all plans", () => {
  const best = { status: "optimal", upperBound: REACHED.value } as const;
  expect(told({ constraints: ["at most 3", "budget 9"] }, best)[1]).toMatch(
    /No plan within the limits reaches more\.$/,
  );
  expect(told({ excluded: [7] }, best)[1]).toMatch(/No plan that keeps your wishes reaches more\.$/);
});

test("a cover is told in cost, whatever the bound on its value", () => {
  const cover = { planning: { cover: 0.6 }, budget: 900, limit: null };
  expect(told(cover, { cost: 500, costLowerBound: 400 })).toEqual([
    "Proven within 25% of the least cost",
    "3 sites at a cost of 500 reach 50.4 of 79.5 million people (63.4%). Any plan that reaches 60% costs at least 400.",
  ]);
  expect(told(cover, { status: "stopped", costLowerBound: 400 })[1]).toBe("No plan that reaches 60% was found.");
});

test("p-center is told in the worst distance, which weights do not divide", () => {
  const center = {
    objective: "facility",
    planning: { center: true },
    distanceOffset: 1e9,
    demandWeight: 1e3,
    distanceUnits: "km",
  };
  expect(told(center, { maxDistance: 110, distanceLowerBound: 100 })[1]).toBe(
    "With 3 sites the distance is 110 km at worst; no plan is below 100, so this is at most 10% above the least.",
  );
});
