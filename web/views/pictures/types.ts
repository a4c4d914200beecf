import type { Matrix, Nouns, Picture, Projection, Served, Summary } from "#engine/single";

export type Spot = [x: number, y: number];

/** A map, with every `stride`th demand point. Where the demand is the sites, their lists are one and the same. */
export type MapScene = Extract<Picture, { type: "map" }> & {
  stride: number;
  /** Whether any site is not a demand point. */
  hasSitesApart: boolean;
  siteLabels: string[];
  demandLabels: string[];
};

export interface NetworkScene {
  type: "network";
  directed: boolean;
  edges: [from: number, to: number][];
  spots: Spot[];
  labels: string[];
  /** Where this is only part of a network: the number that each of its nodes has in the whole. */
  nodes?: number[];
}

export type TextScene = Extract<Picture, { type: "text" }> & { sentences: string[] };

export type RowsScene = Projection & { type: "rows"; labels: string[] };

/** The part of a picture that does not depend on the set. */
export type Scene =
  | MapScene
  | NetworkScene
  | TextScene
  | RowsScene
  | { type: "fit" }
  | { type: "matrix" }
  | { type: "large network"; directed: boolean; labels: string[] };

/** A scene, with what one set does in it. */
export type Drawing =
  /** `open` is the set and then the existing sites. `served` counts places in that. */
  | { type: "map"; scene: MapScene; open: number[]; served: Served }
  | { type: "network"; scene: NetworkScene; served: Served }
  | { type: "rows"; scene: RowsScene; open: number[]; representatives: Uint32Array }
  | { type: "text"; scene: TextScene }
  | { type: "fit"; pairs: [observed: number, fitted: number][] }
  | { type: "matrix"; matrix: Matrix; grouped: boolean };

/** What every picture is told. */
export interface PictureProps {
  summary: Summary;
  nouns: Nouns;
  items: readonly number[];
  /** Items that were open already. */
  existing?: readonly number[];
  required?: readonly number[];
  /** One item to ring. */
  focus?: number;
  /** Items to strike out. */
  ruledOut: readonly number[];
  /** If given, items can be clicked. */
  onPick?(item: number): void;
  /** What a click on the item would do, in words. */
  pickHint?(item: number): string | undefined;
  /** The most that a map's height may be. */
  mostRem?: number;
  /** Lower, of a steady height, and without downloads. */
  compact?: boolean;
}
