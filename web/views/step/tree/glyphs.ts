import type { NodeState } from "../replay";

export type GlyphName = NodeState | "folded" | "incumbent";
export type Ink = "ink" | "ink-soft" | "line-strong" | "surface" | "found" | "bound" | "bound-soft" | "danger";

interface Glyph {
  name: string;
  /** An SVG path within a radius of about 1. */
  path: string;
  fill?: Ink;
  stroke: Ink;
}

const CIRCLE = "M-.9 0a.9.9 0 1 0 1.8 0a.9.9 0 1 0-1.8 0";

/** Each state has a shape of its own, so colour is never the only sign. The canvas and its legend share them. */
export const GLYPHS: Record<GlyphName, Glyph> = {
  open: { name: "Open", path: CIRCLE, fill: "surface", stroke: "bound" },
  expanded: { name: "Expanded", path: CIRCLE, fill: "ink-soft", stroke: "ink-soft" },
  pruned: { name: "Pruned", path: "M-.75-.75.75.75M.75-.75-.75.75", stroke: "danger" },
  leaf: { name: "Nothing to add", path: "M-.6-.6h1.2v1.2h-1.2z", fill: "surface", stroke: "ink-soft" },
  incumbent: {
    name: "Incumbent",
    path: "M0-1.15.3-.4 1.1-.35.48.16.68.93 0 .5-.68.93-.48.16-1.1-.35-.3-.4z",
    fill: "found",
    stroke: "found",
  },
  folded: { name: "Folded", path: "M0-.9 1 .9h-2z", fill: "line-strong", stroke: "ink-soft" },
};
