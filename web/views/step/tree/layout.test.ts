import { expect, test } from "vitest";
import { fullTree } from "../fixtures";
import { following, nodeNear, panned, project, zoomed } from "./camera";
import { type Layout, layOut, MOST_SHOWN, neighbour } from "./layout";

const SIZE = { width: 800, height: 400, em: 16 };
const small = fullTree(2, 2);
const large = fullTree(12, 4);

const places = ({ rows, x }: Layout) => rows.map((row) => row.map(({ index }) => x[index]));
const foldedCount = ({ folded }: Layout) => folded.reduce((sum, count) => sum + count, 0);

test("leaves stand a unit apart, with each parent centred above its own", () => {
  expect(places(layOut(small, small.last))).toEqual([[2], [1, 3], [0.5, 1.5, 2.5, 3.5]]);
});

test("only the nodes created so far are laid out", () => {
  expect(places(layOut(small, small.nodes[4].bornAt))).toEqual([[1.5], [1, 2.5], [0.5, 1.5]]);
});

test("a finished branch folds into its top node, unless something in it is kept", () => {
  const position = small.nodes[5].bornAt;
  const layout = layOut(small, position, { finished: true });
  expect([layout.shown, layout.folded[1]]).toEqual([4, 2]);
  expect(layOut(small, position, { finished: true, keep: [small.nodes[2]] }).shown).toBe(6);
});

test("a tree is whole up to the limit, and folded past it with every node accounted for", () => {
  expect(layOut(large, large.nodes[MOST_SHOWN - 1].bornAt)).toMatchObject({ shown: MOST_SHOWN, total: MOST_SHOWN });
  const kept = large.nodes.at(-1);
  const layout = layOut(large, large.last, { keep: [kept] });
  expect(layout.total).toBe(22_621);
  expect(layout.shown).toBeLessThanOrEqual(MOST_SHOWN);
  expect(layout.rows.flat()).toHaveLength(layout.shown);
  expect(layout.shown + foldedCount(layout)).toBe(layout.total);
  expect(layout.rows[4].at(-1) === kept).toBe(true);
});

test("the arrow keys reach parents, children and cousins, and no node of the future", () => {
  const layout = layOut(small, small.nodes[5].bornAt);
  const from = (index: number, direction: Parameters<typeof neighbour>[2]) =>
    neighbour(layout, small.nodes[index], direction)?.index;
  expect([from(3, "up"), from(1, "down"), from(3, "right"), from(5, "right"), from(2, "left")]).toEqual([
    1,
    2,
    5,
    undefined,
    undefined,
  ]);
});

test("zooming keeps the point under the pointer, and zooming out returns to the fitted tree", () => {
  const layout = layOut(large, 5_000);
  const fitted = project(layout, SIZE);
  const close = project(layout, SIZE, zoomed(layout, SIZE, fitted, 8, 300, 200));
  expect(close.slot).toBeCloseTo(8 * fitted.slot);
  expect((300 - close.left) / close.slot).toBeCloseTo((300 - fitted.left) / fitted.slot);
  expect(zoomed(layout, SIZE, close, 0.01, 300, 200)).toBeUndefined();
  expect(project(layout, SIZE, panned(close, 1e9, 0)).left).toBeCloseTo(SIZE.em);
});

test("following brings a far node into view, where a click finds it", () => {
  const layout = layOut(large, 5_000);
  const close = project(layout, SIZE, { slot: 40, x: 0, y: 0 });
  const node = layout.rows[4][2_000];
  const view = project(layout, SIZE, following(layout, SIZE, close, node));
  const [x, y] = [view.left + layout.x[node.index] * view.slot, view.top + 4 * view.level];
  expect(x > 0 && x < SIZE.width).toBe(true);
  expect(nodeNear(layout, view, x + 5, y - 5, SIZE.em)?.index).toBe(node.index);
});
