import { formatCount, formatTick } from "../../../ui/format";
import type { TreeNode } from "../node";
import { changeOf, pathTo, type Replay } from "../replay";
import type { Scale } from "../scale";
import { clamp, type Size } from "./camera";
import { GLYPHS, type GlyphName, type Ink } from "./glyphs";
import type { Layout } from "./layout";

export interface Scene {
  replay: Replay;
  position: number;
  layout: Layout;
  labels: ReadonlyMap<number, string>;
  scale: Scale;
  current?: TreeNode;
  chosen?: TreeNode;
  incumbent?: TreeNode;
}

/** Where the nodes are on the canvas, and how far apart the levels are. */
export interface Placing {
  x(node: TreeNode): number;
  y(node: TreeNode): number;
  level: number;
}

export type Palette = Record<Ink, string> & { font: string };

/** A node as it is drawn. `room` is the distance to its nearest neighbour in the row. */
interface Mark {
  node: TreeNode;
  glyph: GlyphName;
  x: number;
  y: number;
  room: number;
}

const INKS: Ink[] = ["ink", "ink-soft", "line-strong", "surface", "found", "bound", "bound-soft", "danger"];
/** Of nodes closer than this many pixels only one is drawn, which bounds a frame's work by the canvas's size. */
const LEAST_GAP = 2;
const shapes = new Map<GlyphName, Path2D>();

/** The tokens hold `light-dark()`, which a canvas cannot read, so each is resolved on the element. */
export function paletteOf(element: HTMLElement): Palette {
  const resolve = (ink: Ink) => {
    element.style.color = `var(--${ink})`;
    return [ink, getComputedStyle(element).color];
  };
  return { ...Object.fromEntries(INKS.map(resolve)), font: getComputedStyle(element).fontFamily };
}

export class Painter {
  readonly #pen: CanvasRenderingContext2D;
  readonly #scene: Scene;
  readonly #place: Placing;
  readonly #size: Size;
  readonly #palette: Palette;
  readonly #radius: number;

  constructor(pen: CanvasRenderingContext2D, scene: Scene, place: Placing, size: Size, palette: Palette) {
    this.#pen = pen;
    this.#scene = scene;
    this.#place = place;
    this.#size = size;
    this.#palette = palette;
    this.#radius = clamp(place.level * 0.3, 1, 0.5 * size.em);
  }

  paint(): void {
    const { layout, current, chosen, incumbent } = this.#scene;
    const pen = this.#pen;
    pen.clearRect(0, 0, this.#size.width, this.#size.height);
    pen.lineCap = "round";
    pen.lineJoin = "round";
    const rows = layout.rows.map((row) => this.#marksOf(row));
    const trail = pathTo(current).map((node) => this.#mark(node));
    const marks = rows.flat();
    this.#edges(marks, "line-strong", 1 / devicePixelRatio);
    this.#edges(trail, "ink", 0.14 * this.#size.em);
    for (const mark of marks) this.#glyph(mark, Math.min(this.#radius, 0.42 * mark.room));

    const large = Math.max(this.#radius, 0.35 * this.#size.em);
    if (current) this.#ring(this.#mark(current), large, "ink", []);
    if (chosen && chosen !== current) this.#ring(this.#mark(chosen), large, "found", [3, 4]);
    const picked = [current, chosen, incumbent].flatMap((node) => (node ? [this.#mark(node)] : []));
    for (const mark of trail) this.#glyph(mark, this.#radius);
    for (const mark of picked) this.#glyph(mark, large);
    this.#captions(picked, marks);
  }

  #mark(node: TreeNode, room = Number.POSITIVE_INFINITY): Mark {
    const { replay, position, layout, incumbent } = this.#scene;
    const state = layout.folded[node.index] > 0 ? "folded" : replay.stateOf(node, position);
    const glyph = node === incumbent ? "incumbent" : state;
    return { node, glyph, x: this.#place.x(node), y: this.#place.y(node), room };
  }

  #roomOf(node: TreeNode, place = this.#scene.layout.rows[node.depth].indexOf(node)): number {
    const row = this.#scene.layout.rows[node.depth];
    const gapTo = (other?: TreeNode) =>
      other ? Math.abs(this.#place.x(other) - this.#place.x(node)) : this.#size.width;
    return Math.min(gapTo(row[place - 1]), gapTo(row[place + 1]));
  }

  #marksOf(row: TreeNode[]): Mark[] {
    const { width, height, em } = this.#size;
    const { x: xOf, y: yOf, level } = this.#place;
    const y = yOf(row[0]);
    if (y < -level - em || y > height + level + em) return [];
    const marks: Mark[] = [];
    let last = Number.NEGATIVE_INFINITY;
    row.forEach((node, index) => {
      const x = xOf(node);
      const above = node.parent ? xOf(node.parent) : x;
      if (Math.max(x, above) < -2 * em || Math.min(x, above) > width + 2 * em) return;
      // The edges of nodes beyond the canvas still cross it, ever closer together.
      const beyond = Math.max(0, -x, x - width);
      if (Math.abs(x - last) < LEAST_GAP + beyond / 8) return;
      last = x;
      marks.push(this.#mark(node, this.#roomOf(node, index)));
    });
    return marks;
  }

  #edges(marks: Mark[], ink: Ink, width: number): void {
    const pen = this.#pen;
    pen.strokeStyle = this.#palette[ink];
    pen.lineWidth = marks.length < 300 ? Math.max(1, width) : width;
    pen.globalAlpha = ink === "ink" ? 1 : 0.6;
    pen.beginPath();
    for (const { node, x, y } of marks) {
      if (!node.parent) continue;
      pen.moveTo(this.#place.x(node.parent), this.#place.y(node.parent));
      pen.lineTo(x, y);
    }
    pen.stroke();
    pen.globalAlpha = 1;
  }

  #glyph({ glyph, x, y }: Mark, radius: number): void {
    const pen = this.#pen;
    const { path, fill, stroke } = GLYPHS[glyph];
    if (x < -radius || x > this.#size.width + radius) return;
    if (radius < 2.2) {
      // Too small for a shape: an expanded node is a dot, an open one stands up and any other hangs down.
      pen.fillStyle = this.#palette[stroke];
      pen.fillRect(x - 0.75, glyph === "open" ? y - 5 : y - 1, 1.5, glyph === "expanded" ? 2 : 6);
      return;
    }
    const shape = shapes.get(glyph) ?? new Path2D(path);
    shapes.set(glyph, shape);
    const scale = glyph === "incumbent" ? 1.25 * radius : radius;
    pen.save();
    pen.transform(scale, 0, 0, scale, x, y);
    if (fill) {
      pen.fillStyle = this.#palette[fill];
      pen.fill(shape);
    }
    pen.strokeStyle = this.#palette[stroke];
    pen.lineWidth = glyph === "incumbent" ? 0.1 : 0.3;
    pen.stroke(shape);
    pen.restore();
  }

  #ring({ x, y }: Mark, radius: number, ink: Ink, dash: number[]): void {
    const pen = this.#pen;
    pen.beginPath();
    pen.arc(x, y, 1.75 * radius, 0, 2 * Math.PI);
    pen.fillStyle = this.#palette.surface;
    pen.fill();
    pen.strokeStyle = this.#palette[ink];
    pen.lineWidth = 2;
    pen.setLineDash(dash);
    pen.stroke();
    pen.setLineDash([]);
  }

  /** Writes each node's item and its figure: above and below it, or to its sides where the levels are close. */
  #captions(picked: Mark[], all: Mark[]): void {
    const { em, width } = this.#size;
    const { level } = this.#place;
    const pen = this.#pen;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.strokeStyle = this.#palette.surface;
    pen.lineWidth = 0.25 * em;
    const taken: { x: number; y: number; half: number }[] = [];
    const write = (text: string, mark: Mark, side: -1 | 1, ink: Ink) => {
      if (!text || mark.x < 0 || mark.x > width) return;
      const half = pen.measureText(text).width / 2 + 2;
      const isPicked = picked.some(({ node }) => node === mark.node);
      const away = (isPicked ? 0.9 : 0.55) * em;
      const reach = away + 2 * half;
      const isBeside =
        level < 4.2 * em && 2 * reach <= this.#roomOf(mark.node) && reach <= (side < 0 ? mark.x : width - mark.x);
      const hasHeight = isPicked || level >= (side < 0 ? 2.2 : 3.2) * em;
      if (!isBeside && (!hasHeight || 2 * half > mark.room)) return;
      const x = clamp(mark.x + (isBeside ? side * (away + half) : 0), half, width - half);
      const y = mark.y + (isBeside ? 0 : side * (away + 0.5 * em));
      // On the row of other nodes it would read as theirs.
      const isAstray = (other: Mark) => Math.abs(other.y - y) < 0.6 * em && Math.abs(other.x - x) < half + 2 * em;
      if (!isBeside && all.some((other) => other.node !== mark.node && isAstray(other))) return;
      if (taken.some((box) => Math.abs(box.y - y) < 0.8 * em && Math.abs(box.x - x) < box.half + half)) return;
      taken.push({ x, y, half });
      pen.fillStyle = this.#palette[ink];
      pen.strokeText(text, x, y);
      pen.fillText(text, x, y);
    };
    const roomy = level < em ? [] : all.filter(({ room }) => room > 1.3 * em);
    const rest = roomy.filter((mark) => !picked.some(({ node }) => node === mark.node));
    // A picked node is captioned even in a crowd.
    const marks = [...picked.map((mark) => ({ ...mark, room: Math.max(this.#roomOf(mark.node), 5 * em) })), ...rest];
    pen.font = `600 ${0.85 * em}px ${this.#palette.font}`;
    for (const mark of marks) write(this.#nameOf(mark), mark, -1, "ink");
    pen.font = `${0.78 * em}px ${this.#palette.font}`;
    for (const mark of marks)
      write(this.#figureOf(mark.node), mark, 1, mark.glyph === "incumbent" ? "found" : "ink-soft");
  }

  #nameOf({ node, room }: Mark): string {
    if (!node.parent) return "root";
    const most = clamp(Math.floor(room / (0.55 * this.#size.em)), 4, 18);
    const { added, removed } = changeOf(node);
    const without = added.length + removed.length > 0 ? removed : node.decided;
    // "+7" would read as a gain.
    const name = (item: number) => (this.#scene.labels.get(item) ?? String(item)).replace(/^(?=\d+$)/, "#");
    const text = [...added.slice(0, 4).map(name), ...without.slice(0, 4).map((item) => `no ${name(item)}`)].join(", ");
    return text.length > most ? `${text.slice(0, most - 1)}…` : text;
  }

  #figureOf(node: TreeNode): string {
    const { replay, position, layout, incumbent, scale } = this.#scene;
    const short = (value: number) => {
      const figure = scale.figure(value);
      return formatTick(Math.abs(figure) < 1000 ? Number(figure.toPrecision(4)) : Math.round(figure));
    };
    if (node === incumbent) return `best ${short(replay.incumbentAt(position)?.value ?? 0)}`;
    if (layout.folded[node.index] > 0) return `(${formatCount(layout.folded[node.index])})`;
    // A bound found after the first child covers only the children to come, not the branch as drawn.
    const until = node === this.#scene.current ? position : Math.min(position, node.expandedAt);
    const f = replay.boundOf(node, until)?.f;
    return f == null ? "" : `f ${short(f)}`;
  }
}
