import type { ComponentType } from "preact";

export type Loader<Props> = () => Promise<{ default: ComponentType<Props> }>;

export interface View {
  /** The first part of its route, and the key of its state. */
  id: string;
  title: string;
  /** Its place in the navigation. */
  order: number;
  /** Leaves it out of the navigation. Only links lead to it. */
  unlisted?: boolean;
  load: Loader<object>;
}

/** A view is registered by being the default export of a file named `view.ts`. */
export function defineView(view: View): View {
  return view;
}
