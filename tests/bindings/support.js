// What the cases share. They use nothing of a test framework, as they run under two.

export function assert(holds, message = "it does not hold") {
  if (!holds) throw new Error(message);
}

/** Fails on whatever JSON would change: undefined, NaN, a BigInt, a Map or a typed array. */
export function plain(value, path = "value") {
  if (value === null || ["string", "boolean"].includes(typeof value) || Number.isFinite(value)) return value;
  const isPlain =
    typeof value === "object" && [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
  assert(isPlain, `${path} is not plain data: ${String(value)}`);
  for (const [key, inner] of Object.entries(value)) plain(inner, `${path}.${key}`);
  return value;
}

/** Of plain data, with its keys in the same order. */
export function equal(found, expected) {
  const [left, right] = [JSON.stringify(plain(found)), JSON.stringify(expected)];
  assert(left === right, `expected ${right}, found ${left}`);
}

export function caught(action) {
  try {
    action();
  } catch (thrown) {
    return thrown;
  }
  throw new Error(`nothing was thrown by ${action}`);
}

/** A trap is an `Error` too, so the class must be that very one. */
export function refuses(action, pattern) {
  const error = caught(action);
  assert(error.constructor === Error && pattern.test(error.message), `expected ${pattern}, found ${error}`);
  return error;
}

export const KNAPSACK = { type: "knapsack", costs: [0.1, 0.2, 0.2], budget: 0.3 };
export const SENSORS = JSON.stringify({
  format: "submax",
  version: 1,
  items: ["north", "east", "roof"],
  objective: { type: "coverage", weights: [2, 1, 4], covers: [[0, 1], [1], [2]] },
  constraints: [KNAPSACK],
});

export function finished(search) {
  while (!search.advance(1e7).done);
  return search;
}

export const solve = ({ Search }, problem, settings = {}) => finished(new Search(problem, settings)).result();
