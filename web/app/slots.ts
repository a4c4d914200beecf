import type { ImportInput } from "../state/files";
import type { Loader } from "./views";

/** The places where other modules add to the shell and the Solve view, with the props each gets. */
export interface SlotProps {
  /** A dialog for files and pasted text that are not instance JSON. */
  importer: { input: ImportInput; onClose(): void };
  /** A dialog that edits the open instance. */
  editor: { onClose(): void };
  /** A card that draws the chosen items. */
  picture: { items: number[] };
  /** Buttons beside "Download result". */
  exports: object;
  /** Cards after the sweep. */
  charts: object;
}

export type Slots = { [Name in keyof SlotProps]?: Loader<SlotProps[Name]> };

/** Slots are filled by being the default export of a file named `slots.ts` in a view's folder. */
export function defineSlots(slots: Slots): Slots {
  return slots;
}
