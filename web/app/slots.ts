import type { Summary } from "#engine/single";
import type { ImportInput } from "../state/files";
import type { Loader } from "./views";

/** The places where other modules add to the shell and the Solve view, with the props each gets. */
export interface SlotProps {
  /** A dialog for files and pasted text that are not instance JSON. */
  importer: { input: ImportInput; onClose(): void };
  /** A dialog that edits the open instance. */
  editor: { onClose(): void };
  /** Draws the chosen items, under the answer's sentence. */
  picture: { items: number[] };
  /** Lines beside the picture, for an instance with existing sites or wishes. */
  remarks: object;
  /** A card after the answer, with its tables. */
  details: object;
  /** Buttons beside "Download result". */
  exports: object;
  /** Cards after the sweep. */
  charts: object;
}

export type Slots = { [Name in keyof SlotProps]?: Loader<SlotProps[Name]> } & {
  /** Keeps these to one kind of instance, for which they take the place of the general ones. */
  onlyFor?(summary: Summary): boolean;
};

/** Slots are filled by being the default export of a file named `slots.ts` in a view's folder. */
export function defineSlots(slots: Slots): Slots {
  return slots;
}
