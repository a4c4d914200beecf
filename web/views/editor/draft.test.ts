import { expect, test } from "vitest";
import { asNumbers, folded, matching } from "./draft";

const names = ["Store 112", "Café Nord", "12", "Store 12"].map(folded);

test("a search ignores case and accents, and puts whole names first", () => {
  expect(matching(names, "CAFE")).toEqual([1]);
  expect(matching(names, "12")).toEqual([2, 0, 3]);
  expect(matching(names, " ")).toEqual([0, 1, 2, 3]);
});

test("a search takes several terms, and whole names in quotes", () => {
  expect(matching(names, 'nord; "store 12"')).toEqual([1, 3]);
  expect(matching(names, '"store"')).toEqual([]);
});

test("costs become numbers only if no digit would be lost", () => {
  const knapsack = (cost: string) => [{ type: "knapsack" as const, costs: [cost], budget: "0.3" }];
  expect(asNumbers(knapsack("0.1"))).toEqual([{ type: "knapsack", costs: [0.1], budget: 0.3 }]);
  expect(asNumbers(knapsack("0.10000000000000000001"))).toBeUndefined();
  expect(asNumbers(knapsack("9007199254740993"))).toBeUndefined();
});
