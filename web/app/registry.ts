import type { Slots } from "./slots";
import type { View } from "./views";

export const views = Object.values(import.meta.glob<View>("../**/view.ts", { eager: true, import: "default" })).sort(
  (a, b) => a.order - b.order,
);

export const slotFillers = Object.values(
  import.meta.glob<Slots>("../views/**/slots.ts", { eager: true, import: "default" }),
);
