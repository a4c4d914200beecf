import type { TreeNode } from "../node";
import { type Camera, following, nodeNear, type Projection, panned, project, type Size, zoomed } from "./camera";
import { Painter, type Palette, type Placing, paletteOf, type Scene } from "./paint";

const GLIDE_MS = 180;
/** A larger tree shifts by less than the eye can follow. */
const MOST_GLIDING = 400;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

type Points = Map<TreeNode, { x: number; y: number }>;

/** A canvas that shows a scene: it holds the camera, and paints at most once a frame. */
export class Viewport {
  readonly #canvas: HTMLCanvasElement;
  readonly #observer = new ResizeObserver(() => this.restyle());
  #size: Size = { width: 0, height: 0, em: 16 };
  #palette: Palette;
  #scene: Scene;
  #camera: Camera | undefined;
  #painted: Points = new Map();
  #glide: { from: Points; start: number } | undefined;
  #frame = 0;

  constructor(canvas: HTMLCanvasElement, scene: Scene) {
    this.#canvas = canvas;
    this.#scene = scene;
    this.#palette = paletteOf(canvas);
    this.#observer.observe(canvas);
    void document.fonts.ready.then(() => this.#request());
  }

  get isFitted(): boolean {
    return this.#view().fitted;
  }

  show(scene: Scene): void {
    const before = this.#scene;
    this.#scene = scene;
    if (before.replay !== scene.replay) this.#camera = undefined;
    const isStep = before.replay === scene.replay && before.layout !== scene.layout && this.#painted.size > 0;
    this.#glide = isStep && !reducedMotion.matches ? { from: this.#painted, start: performance.now() } : undefined;
    const moved = scene.chosen !== before.chosen ? scene.chosen : scene.position !== before.position && scene.current;
    if (this.#camera && moved) this.#camera = following(scene.layout, this.#size, this.#view(), moved);
    this.#request();
  }

  /** Reads the size and the colours again. */
  restyle(): void {
    const canvas = this.#canvas;
    const em = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    this.#size = { width: canvas.clientWidth, height: canvas.clientHeight, em };
    this.#palette = paletteOf(canvas);
    canvas.width = Math.round(this.#size.width * devicePixelRatio);
    canvas.height = Math.round(this.#size.height * devicePixelRatio);
    this.#glide = undefined;
    this.#paint();
  }

  /** Zooms about a pixel, or else about the node of interest. */
  zoom(factor: number, about?: { x: number; y: number }): void {
    const view = this.#view();
    const { layout, chosen, current, incumbent } = this.#scene;
    const { width, height } = this.#size;
    const node = chosen ?? current ?? incumbent;
    const place = this.#placing(view);
    const inSight = node && place.x(node) >= 0 && place.x(node) <= width;
    const { x, y } = about ?? (inSight ? { x: place.x(node), y: place.y(node) } : { x: width / 2, y: height / 2 });
    this.#move(zoomed(layout, this.#size, view, factor, x, y));
  }

  pan(dx: number, dy: number): void {
    this.#move(panned(this.#view(), dx, dy));
  }

  fit(): void {
    this.#move(undefined);
  }

  nodeNear(x: number, y: number): TreeNode | undefined {
    return nodeNear(this.#scene.layout, this.#view(), x, y, this.#size.em);
  }

  dispose(): void {
    cancelAnimationFrame(this.#frame);
    this.#observer.disconnect();
  }

  #view(): Projection {
    return project(this.#scene.layout, this.#size, this.#camera);
  }

  #move(camera: Camera | undefined): void {
    this.#camera = camera;
    this.#glide = undefined;
    this.#request();
  }

  #request(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#paint();
    });
  }

  #placing({ left, top, slot, level }: Projection): Placing {
    const { x } = this.#scene.layout;
    return { x: (node) => left + x[node.index] * slot, y: (node) => top + node.depth * level, level };
  }

  /** Part of the way from where the nodes were. A new node grows out of its parent. */
  #gliding(to: Placing): Placing {
    const glide = this.#glide;
    const elapsed = glide ? (performance.now() - glide.start) / GLIDE_MS : 1;
    if (!glide || elapsed >= 1 || this.#scene.layout.shown > MOST_GLIDING) return to;
    this.#request();
    // Starting part of the way lets a fast playback, which begins a glide each frame, keep up.
    const left = 0.7 * (1 - elapsed) ** 2;
    const along = (axis: "x" | "y") => (node: TreeNode) => {
      const from = glide.from.get(node) ?? (node.parent && glide.from.get(node.parent));
      return from ? to[axis](node) + left * (from[axis] - to[axis](node)) : to[axis](node);
    };
    return { x: along("x"), y: along("y"), level: to.level };
  }

  #paint(): void {
    const pen = this.#canvas.getContext("2d");
    if (!pen || this.#size.width === 0) return;
    const view = this.#view();
    const place = this.#gliding(this.#placing(view));
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    new Painter(pen, this.#scene, place, this.#size, this.#palette).paint();
    const { rows, shown } = this.#scene.layout;
    const remembered = shown <= MOST_GLIDING ? rows.flat() : [];
    this.#painted = new Map(remembered.map((node) => [node, { x: place.x(node), y: place.y(node) }]));
    this.#canvas.toggleAttribute("data-zoomed", !view.fitted);
  }
}
