// Tens of thousands of marks, written straight into pixels. As SVG paths or canvas calls they take too long for a frame.

export type Color = [red: number, green: number, blue: number];

/** A mark's pixels: for each, its offsets from the centre and how much of it is covered, from 0 to 1. */
interface Stamp {
  reach: number;
  pixels: Float32Array;
}

const STEPS_A_PIXEL = 4;

function stampOf(radius: number, isCross: boolean, density: number): Stamp {
  const reach = Math.ceil(radius);
  const pixels: number[] = [];
  for (let down = -reach; down <= reach; down++) {
    for (let right = -reach; right <= reach; right++) {
      const offDiagonal = Math.abs(Math.abs(right) - Math.abs(down)) / Math.SQRT2;
      const covered = isCross
        ? Math.min(0.5 * density + 0.5 - offDiagonal, radius + 0.5 - Math.max(Math.abs(right), Math.abs(down))) / 2
        : radius + 0.5 - Math.hypot(right, down);
      if (covered > 0) pixels.push(right, down, Math.min(1, covered));
    }
  }
  return { reach, pixels: Float32Array.from(pixels) };
}

export class Raster {
  readonly image: ImageData;
  readonly #density: number;
  readonly #stamps: Stamp[] = [];

  /** `density` is the pixels of the image in one of the page. */
  constructor(width: number, height: number, density: number) {
    this.image = new ImageData(Math.max(1, Math.round(width * density)), Math.max(1, Math.round(height * density)));
    this.#density = density;
  }

  clear(): void {
    this.image.data.fill(0);
  }

  /** Paints a dot, or a faint cross, over what is there. */
  mark(x: number, y: number, radius: number, isCross: boolean, color: Color): void {
    const { data, width, height } = this.image;
    const [left, top] = [Math.round(x * this.#density), Math.round(y * this.#density)];
    const steps = Math.round(radius * this.#density * STEPS_A_PIXEL);
    const kind = 2 * steps + Number(isCross);
    this.#stamps[kind] ??= stampOf(steps / STEPS_A_PIXEL, isCross, this.#density);
    const { reach, pixels } = this.#stamps[kind];
    if (left < -reach || top < -reach || left >= width + reach || top >= height + reach) return;
    for (let at = 0; at < pixels.length; at += 3) {
      const column = left + pixels[at];
      const row = top + pixels[at + 1];
      if (column < 0 || row < 0 || column >= width || row >= height) continue;
      const pixel = 4 * (row * width + column);
      const covered = pixels[at + 2];
      const opacity = 255 * covered + data[pixel + 3] * (1 - covered);
      const share = (255 * covered) / opacity;
      for (let part = 0; part < 3; part++) data[pixel + part] += (color[part] - data[pixel + part]) * share;
      data[pixel + 3] = opacity;
    }
  }
}

/** What a CSS colour, which may name a variable, comes to at this element. */
export function resolvedColor(element: HTMLElement, css: string): Color {
  element.style.color = css;
  const [red = 0, green = 0, blue = 0] =
    getComputedStyle(element)
      .color.match(/[\d.]+/g)
      ?.map(Number) ?? [];
  return [red, green, blue];
}
