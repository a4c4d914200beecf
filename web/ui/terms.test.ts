import { expect, test } from "vitest";
import { termsOf } from "./terms";

const TOWNS = { distanceOffset: 8e6, demandWeight: 10, distanceUnits: "m" };
const at = (totalDistance: number, distanceLowerBound: number) => ({
  value: 8e6 - totalDistance,
  upperBound: 8e6 - distanceLowerBound,
  totalDistance,
  distanceLowerBound,
});

test("a distance is told as a mean, with its bound rounded down and enough digits to differ", () => {
  const { printed, name, share } = termsOf(TOWNS);
  expect(name).toBe("Mean distance (km)");
  expect(printed(at(316_300, 314_990))).toEqual({ found: "31.6", bound: "31.4" });
  expect(printed(at(316_300, 316_279))).toEqual({ found: "31.63", bound: "31.627" });
  expect(printed(at(316_299.99, 316_299.99))).toEqual({ found: "31.63", bound: "31.63" });
  expect([share(at(400, 100)), share(at(400, 1e-12))]).toEqual([0.25, 0]);
});

test("without weights the total is told, and without a site no distance", () => {
  const { printed, name, share } = termsOf({ distanceOffset: 1e5, demandWeight: null, distanceUnits: null });
  expect([name, printed(at(5819, 5700.9))]).toEqual(["Total distance", { found: "5,819", bound: "5,700" }]);
  const nothingChosen = { value: 0, upperBound: 1e5, distanceLowerBound: 0 };
  expect([printed(nothingChosen), share(nothingChosen)]).toEqual([{ found: "–", bound: "0" }, undefined]);
});
