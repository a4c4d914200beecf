import { session } from "../../engine/session";
import type calls from "./rows.calls";

export const rowsEngine = session.calls<typeof calls>("rows");

export const ROW_FILES = [
  {
    title: "Chosen rows as CSV",
    action: "Save the chosen rows",
    ending: "-chosen.csv",
    description: "In the order of the ranking, with your own columns.",
    content: rowsEngine.chosenCsv,
  },
  {
    title: "Representatives as CSV",
    action: "Save every row's representative",
    ending: "-representatives.csv",
    description: "Every row, with the chosen row that stands for it.",
    content: rowsEngine.representativesCsv,
  },
];
