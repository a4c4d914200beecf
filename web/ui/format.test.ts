import { expect, test } from "vitest";
import { fileStem } from "./download";
import { formatBound, formatBytes, formatPercent, formatSeconds, formatValue } from "./format";

test("a guarantee is rounded down, so that only a proof of the optimum reads 100%", () => {
  expect([0.9, 0.57, 0.89999, 0.9999999, 1].map(formatPercent)).toEqual(["90%", "57%", "89.9%", "99.999%", "100%"]);
});

test("a bound is rounded up, so that it holds as printed", () => {
  const bounds = [166.18701, 5140, 0.3, 1234567.2, 1.0000001e-9];
  expect(bounds.map((bound) => formatBound(bound))).toEqual(["166.188", "5,140", "0.3", "1,234,568", "1.00001e-9"]);
});

test("a bound that the value meets reads the same as the value", () => {
  expect(formatBound(166.18701, 166.18701)).toBe("166.187");
});

test("values keep their size from the smallest to the largest", () => {
  const values = [0, 1e-9, 0.1 + 0.2, 123456789012, 1e100, null];
  expect(values.map(formatValue)).toEqual(["0", "1e-9", "0.3", "123,456,789,012", "1e+100", "–"]);
});

test("times and sizes take the unit that suits them", () => {
  expect([0.00012, 0.9999, 179.7].map(formatSeconds)).toEqual(["0.12 ms", "1 s", "3 min 0 s"]);
  expect([0, 48, 1.5e6].map(formatBytes)).toEqual(["0 B", "48 B", "1.5 MB"]);
});

test("any title makes a plain file name", () => {
  expect(["easy-cov, seed 1", "../Zürich?", "***"].map(fileStem)).toEqual(["easy-cov-seed-1", "zürich", "submax"]);
});
