import { render } from "preact";
import { standaloneSvg } from "../../charts/standalone";
import { ProblemPicture } from "../pictures/ProblemPicture";

const pause = () => new Promise((resolve) => requestAnimationFrame(resolve));

/** The open instance's picture as SVG markup, whole and in light colours however the page shows it. */
export async function pictureForPrint(items: number[]): Promise<{ markup: string; note?: string } | undefined> {
  const sheet = Object.assign(document.createElement("div"), { className: "export-sheet on-paper", inert: true });
  document.body.append(sheet);
  try {
    render(<ProblemPicture items={items} onMap={{ mostRem: 40 }} />, sheet);
    // Two frames at rest, as pixels are painted one frame after their canvas appears.
    for (let calm = 0; calm < 2; calm = sheet.querySelector("[aria-busy=true]") ? 0 : calm + 1) await pause();
    const svg = sheet.querySelector<SVGSVGElement>("svg[role=img]");
    const textOf = (selector: string) => sheet.querySelector(selector)?.firstChild?.textContent ?? undefined;
    return svg ? { markup: standaloneSvg(svg, textOf("figcaption")), note: textOf("figure > p") } : undefined;
  } finally {
    render(null, sheet);
    sheet.remove();
  }
}
