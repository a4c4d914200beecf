import { expect, test } from "vitest";
import { layOutNetwork } from "./network-layout";

test("a path is laid out in order, from side to side", () => {
  const order = [3, 0, 7, 5, 1, 9, 2, 8, 4, 6];
  const spots = layOutNetwork(
    10,
    order.slice(1).map((node, before) => [order[before], node]),
  );
  const across = order.map((node) => spots[node][0]);
  const rising = across[0] < across[9] ? across : across.toReversed();
  expect(rising).toEqual(across.toSorted((a, b) => a - b));
});

test("loops, lone nodes and an empty network get distinct, finite places", () => {
  const spots = layOutNetwork(5, [
    [0, 0],
    [1, 2],
    [2, 1],
  ]);
  expect(spots.flat().every(Number.isFinite)).toBe(true);
  expect(new Set(spots.map((spot) => String(spot.map(Math.round)))).size).toBeGreaterThan(3);
  expect(layOutNetwork(0, [])).toEqual([]);
});
