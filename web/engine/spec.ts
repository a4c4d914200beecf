import type { Edit, Recipe } from "#engine/single";

/** Where an instance comes from. A Blob crosses to a worker, or into storage, without a copy. */
export type Source =
  | { kind: "recipe"; recipe: Recipe }
  | {
      kind: "json";
      json: Blob;
      fileName?: string /** Its id in the gallery, by which links name it. */;
      example?: string;
    };

/** All that a worker needs to build a problem. Specs with one key describe one problem. */
export interface InstanceSpec {
  key: string;
  /** The key of the source alone, which edits keep. */
  sourceKey: string;
  source: Source;
  edit: Edit;
}

/** `crypto.randomUUID` is missing on plain-http hosts, such as a classroom's own server. */
export function freshKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (n) => n.toString(36)).join("");
}

export function specOf(source: Source, edit: Edit = {}, sourceKey = freshKey()): InstanceSpec {
  return { key: freshKey(), sourceKey, source, edit };
}

/** The spec after one more edit. New constraints replace an earlier budget or limit. */
export function withEdit(spec: InstanceSpec, edit: Edit): InstanceSpec {
  const { budget: _budget, limit: _limit, ...withoutOverrides } = spec.edit;
  const earlier = edit.constraints ? withoutOverrides : spec.edit;
  const given = Object.entries(edit).filter(([, value]) => value !== undefined);
  return specOf(spec.source, { ...earlier, ...Object.fromEntries(given) }, spec.sourceKey);
}
