const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 16;
const LINE = 22;
const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "vector-effect",
];
const TYPE = ["font-size", "font-weight", "text-anchor", "dominant-baseline", "paint-order"];

function element(tag: string, attributes: Record<string, string | number>, text?: string) {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  if (text) made.textContent = text;
  return made;
}

/** A copy that needs no style sheet: what the page's CSS decides is written as attributes. */
function styledCopy(source: Element): Element {
  const canvas = source.querySelector(":scope > canvas");
  if (canvas instanceof HTMLCanvasElement) {
    return element("image", { width: canvas.clientWidth, height: canvas.clientHeight, href: canvas.toDataURL() });
  }
  const copy = document.createElementNS(SVG, source.localName);
  for (const { name, value } of source.attributes) {
    if (!/^(class|style|tabindex|role|xmlns|aria-.*)$/i.test(name)) copy.setAttribute(name, value);
  }
  const style = getComputedStyle(source);
  const isText = source instanceof SVGTextContentElement;
  if (isText || source instanceof SVGGeometryElement || source instanceof SVGUseElement) {
    for (const name of isText ? [...PAINT, ...TYPE] : PAINT) {
      const value = style.getPropertyValue(name);
      copy.setAttribute(name, value === "currentcolor" ? style.color : value);
    }
  } else if (style.opacity !== "1") {
    copy.setAttribute("opacity", style.opacity);
  }
  // A map's label was given room by its width, which another reader's font must keep to.
  if (isText && source.matches(".picture-label")) {
    copy.setAttribute("textLength", source.getComputedTextLength().toFixed(1));
    copy.setAttribute("lengthAdjust", "spacingAndGlyphs");
  }
  for (const child of source.childNodes) {
    if (!(child instanceof Element)) copy.append(child.cloneNode());
    else if (!child.matches(".chart-cursor")) copy.append(styledCopy(child));
  }
  return copy;
}

function sized(source: SVGSVGElement, x: number, y: number, width: number, height: number) {
  const copy = styledCopy(source);
  for (const [name, value] of Object.entries({ x, y, width, height })) {
    copy.setAttribute(name, String(value));
  }
  return copy;
}

/** The nearest background that is painted, since the drawing's colours were chosen against it. */
function backgroundOf(start: Element): string {
  for (let at: Element | null = start; at; at = at.parentElement) {
    const color = getComputedStyle(at).backgroundColor;
    if (color !== "rgba(0, 0, 0, 0)") return color;
  }
  return "white";
}

/** Draws the legend of the figure that holds `svg`, and returns the height that it took. */
function addLegend(root: Element, svg: SVGSVGElement, top: number, width: number): number {
  let [x, y] = [0, 0];
  for (const entry of svg.closest("figure")?.querySelectorAll(".chart-legend li") ?? []) {
    const name = entry.textContent ?? "";
    const length = 44 + name.length * 7;
    if (y === 0 || x + length > width) [x, y] = [0, y + LINE];
    const swatch = entry.querySelector("svg");
    if (swatch) root.append(sized(swatch, MARGIN + x, top + y - 12, 24, 14));
    root.append(element("text", { x: MARGIN + x + 30, y: top + y, "font-size": 13 }, name));
    x += length;
  }
  return y;
}

/** The text of an SVG file that shows `svg` as the page does, with its title and legend. */
export function standaloneSvg(svg: SVGSVGElement, title?: string): string {
  const { width, height } = svg.getBoundingClientRect();
  const top = MARGIN + (title ? LINE + 4 : 0);
  const root = element("svg", {
    "font-family": "'Source Sans 3', 'Helvetica Neue', Arial, sans-serif",
    fill: getComputedStyle(svg).color,
  });
  root.append(element("rect", { width: "100%", height: "100%", fill: backgroundOf(svg) }));
  if (title) {
    const place = { x: MARGIN, y: MARGIN + 14, "font-size": 15, "font-weight": 600 };
    root.append(element("title", {}, title), element("text", place, title));
  }
  const drawing = sized(svg, MARGIN, top, width, height);
  drawing.setAttribute("overflow", getComputedStyle(svg).overflow);
  root.append(drawing);
  const legend = addLegend(root, svg, top + height, width);
  const size = [Math.ceil(width + 2 * MARGIN), Math.ceil(top + height + legend + MARGIN)];
  root.setAttribute("width", String(size[0]));
  root.setAttribute("height", String(size[1]));
  root.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
  // A label may hold control characters, which XML has no way to write.
  return new XMLSerializer()
    .serializeToString(root)
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** The SVG file's picture at twice its size. */
export async function pngOf(svgText: string): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svgText], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(image.width * 2, image.height * 2);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
