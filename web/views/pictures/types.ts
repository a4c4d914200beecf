import type { Matrix, Picture, Served, Summary } from "#engine/single";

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

/** The part of a picture that does not depend on the set. */
export type Scene =
  | MapScene
  | NetworkScene
  | TextScene
  | { type: "fit" }
  | { type: "matrix" }
  | { type: "large network"; directed: boolean; labels: string[] };

/** A scene, with what one set does in it. */
export type Drawing =
  | { type: "map"; scene: MapScene; served: Served }
  | { type: "network"; scene: NetworkScene; served: Served }
  | { type: "text"; scene: TextScene }
  | { type: "fit"; pairs: [observed: number, fitted: number][] }
  | { type: "matrix"; matrix: Matrix; grouped: boolean };

/** What every picture is told. */
export interface PictureProps {
  summary: Summary;
  items: readonly number[];
  /** One item to ring. */
  focus?: number;
  /** Items to strike out. */
  ruledOut: readonly number[];
  /** If given, items can be clicked. */
  onPick?(item: number): void;
  /** Lower, of a steady height, and without downloads. */
  compact?: boolean;
}
