import type { Outcome } from "#engine/single";
import { session } from "../../engine/session";
import { hasDemand } from "../details/tables";
import { ROW_FILES } from "../rows/files";
import type { Telling } from "../solve/verdict";
import type calls from "./export.calls";

const engine = session.calls<typeof calls>("export");

export interface Export {
  title: string;
  /** What it holds, or why it cannot be had. */
  description: string;
  ending: string;
  content?(): Promise<Blob> | string;
}

export function exportsOf(told: Telling, outcome: Outcome | undefined): Export[] {
  const { summary, nouns } = told;
  const ofAnswer = (
    title: string,
    ending: string,
    description: string,
    content: (outcome: Outcome) => Promise<Blob> | string,
  ) =>
    outcome
      ? { title, ending, description, content: () => content(outcome) }
      : { title, ending, description: "There is none until a run has ended." };
  const linear = ["coverage", "facility", "cut"].includes(summary.objective);
  const forRows = ROW_FILES.map(({ title, ending, description, content }) =>
    ofAnswer(title, ending, description, content),
  );
  const forPlanners = [
    ofAnswer(
      "Sites as CSV",
      "-sites.csv",
      `Each open ${nouns.item}, what it serves, and your own columns.`,
      ({ items }) => engine.sitesCsv(items),
    ),
    ofAnswer(
      "Assignments as CSV",
      "-assignments.csv",
      `Each ${nouns.target}, what serves it, and your own columns.`,
      ({ items }) => engine.assignmentsCsv(items),
    ),
    ofAnswer(
      "Map as GeoJSON",
      ".geojson",
      "Both of those as points, for a GIS, if the data has coordinates.",
      ({ items }) => engine.geojson(items),
    ),
  ];
  return [
    ofAnswer(
      "Report as HTML",
      "-report.html",
      "The question, the answer, its guarantee, the picture and the tables, in one file to print or send.",
      async (answer) => (await import("./report")).reportOf(told, answer),
    ),
    ...(summary.features != null ? forRows : hasDemand(told) ? forPlanners : []),
    ofAnswer(
      "Result as CSV",
      "-result.csv",
      `The chosen ${nouns.items} with their labels, costs and gains, for a spreadsheet.`,
      (answer) => engine.resultCsv(answer),
    ),
    ofAnswer(
      "Result as JSON",
      "-result.json",
      "The set, its figures, the bound and the counts, as the command line prints them.",
      (answer) => `${JSON.stringify(answer, null, 2)}\n`,
    ),
    {
      title: "Instance as JSON",
      description: "The whole problem with your edits. It opens here again, and on the command line.",
      ending: ".json",
      content: () => session.core.toJson(),
    },
    {
      title: "Model as LP",
      description: linear
        ? "The same problem as an integer program, for HiGHS or another MIP solver."
        : "Only coverage, facility location and cuts are written as integer programs.",
      ending: ".lp",
      content: linear ? () => engine.lp() : undefined,
    },
  ];
}
