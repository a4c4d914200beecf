// One HTML file that needs nothing else. Preact writes it, so users' text is never read as markup.
import { type ComponentChildren, render } from "preact";
import type { Outcome } from "#engine/single";
import { session } from "../../engine/session";
import { exampleOf } from "../../examples/list";
import { instance, nameOf } from "../../state/instance";
import { origin } from "../../state/origin";
import { run } from "../../state/run";
import { unwished } from "../../state/wishes";
import { formatCount, formatSeconds } from "../../ui/format";
import { capitalised } from "../../ui/nouns";
import { changesInWords, sharedInWords } from "../details/Alternatives";
import { leftOutInWords } from "../details/Demand";
import { plans } from "../details/engine";
import { gainColumns } from "../details/GainTable";
import { ownPlanText } from "../details/OwnPlan";
import { Table } from "../details/Table";
import {
  type Answered,
  demandColumns,
  hasDemand,
  lossMeaning,
  regionColumns,
  siteColumns,
  siteRows,
} from "../details/tables";
import { existingInWords, ownPlanInWords, priceInWords } from "../details/words";
import { type Telling, verdictOf } from "../solve/verdict";
import { pictureForPrint } from "./picture";
import { assumptionsOf, questionInWords } from "./question";
import styles from "./report.css?inline";

/** A report is for reading. The CSV files have every row. */
const MOST = { sites: 1000, targets: 50 };

function Part({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

const more = (count: number) =>
  count > 0 && <p class="muted">And {formatCount(count)} more, which the CSV export lists.</p>;

async function tablesOf(answered: Answered) {
  const { told, outcome } = answered;
  const selection = await session.core.describe(outcome.items);
  const title = `Chosen ${told.nouns.items}`;
  if (!hasDemand(told)) {
    return (
      <Part title={title}>
        <Table columns={gainColumns(selection, answered)} rows={selection.items.slice(0, MOST.sites)} />
        {more(selection.items.length - MOST.sites)}
      </Part>
    );
  }
  const byDistance = told.summary.distanceOffset != null;
  const window = {
    sortBy: byDistance ? "distance" : "weight",
    descending: true,
    unservedOnly: !byDistance,
    count: MOST.targets,
  } as const;
  const all = await plans.assignments(outcome.items, window);
  return (
    <>
      <Part title={title}>
        <Table columns={siteColumns(all, selection, answered)} rows={siteRows(all).slice(0, MOST.sites)} />
        {more(all.sites.length - MOST.sites)}
        <p class="muted">{lossMeaning(told)}</p>
      </Part>
      {all.regions.length > 0 && (
        <Part title={`By ${all.regionColumn}`}>
          <Table columns={regionColumns(all, told)} rows={all.regions} />
        </Part>
      )}
      <Part title={byDistance ? `The farthest ${told.nouns.targets}` : "Who is left out"}>
        <p>{leftOutInWords(all, told)}</p>
        {all.rows.length > 0 && <Table columns={demandColumns(all, answered)} rows={all.rows} />}
        {more(all.rowCount - all.rows.length)}
      </Part>
    </>
  );
}

/** How the answer stands to the existing sites, the wishes and the user's own plan. */
async function remarksOn(outcome: Outcome, told: Telling): Promise<string[]> {
  const { planning, required, excluded } = told.summary;
  const [free, text] = [unwished.peek()?.outcome, ownPlanText(told).trim()];
  const named = async (kind: string, items: number[]) =>
    items.length > 0 && `${kind}: ${(await plans.labelsOf(items)).join(", ")}.`;
  // A plan with a mistyped name is no plan, and the page says so where it is typed.
  const own = text && (await plans.readPlan(text).catch(() => undefined));
  return [
    planning?.existing?.length && existingInWords(await plans.evaluate([]), outcome, told),
    await named("Required", required),
    await named("Excluded", excluded),
    free && required.length + excluded.length > 0 && priceInWords(outcome, free, told),
    own && `${ownPlanInWords(own, outcome, told)} It has: ${(own.labels ?? own.items).join(", ")}.`,
  ].filter((remark): remark is string => typeof remark === "string" && remark !== "");
}

export async function reportOf(told: Telling, outcome: Outcome): Promise<Blob> {
  const [open, from, stoppedBy] = [instance.peek(), origin.peek(), run.peek()?.stoppedBy];
  if (!open) throw new Error("No instance is open yet.");
  const { terms } = told;
  const { headline, sentence } = verdictOf(outcome, told, stoppedBy);
  const [picture, tables, remarks] = await Promise.all([
    pictureForPrint(outcome.items),
    tablesOf({ told, outcome, specKey: open.spec.key }),
    remarksOn(outcome, told),
  ]);
  if (instance.peek() !== open) throw new Error("The problem changed meanwhile.");
  const { found, bound } = terms.printed(outcome);
  const { alternatives = [], notes = [] } = outcome;
  const page = document.implementation.createHTMLDocument(nameOf(open));
  render(
    <main>
      <h1>{nameOf(open)}</h1>
      <Part title="Question">
        <p>{questionInWords(told)}</p>
      </Part>
      <Part title="Answer">
        <p class="answer">{sentence}</p>
        {remarks.map((remark) => (
          <p key={remark}>{remark}</p>
        ))}
        <figure />
        <p class="muted">{picture?.note}</p>
      </Part>
      <Part title="Guarantee">
        <p>
          <strong>{headline}.</strong> {capitalised(terms.foundName)}: {found}
          {terms.units}.{" "}
          {terms.bound(outcome) === undefined
            ? "There is no bound."
            : `${terms.boundName}, which no plan can beat: ${bound}${terms.units}.`}{" "}
          This holds for the data and the assumptions below.
        </p>
      </Part>
      <Part title="Assumptions">
        <ul>
          {[...new Set([...assumptionsOf(told, from), ...notes])].map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      </Part>
      {alternatives.length > 0 && (
        <Part title="Alternatives">
          <p>{sharedInWords(alternatives, told)}</p>
          <ol>
            {alternatives.map((plan) => (
              <li key={plan.items.join()}>{changesInWords(plan, alternatives[0], told)}</li>
            ))}
          </ol>
        </Part>
      )}
      {tables}
      <footer class="muted">
        Made with Submax, by the solver {outcome.solver} in {formatSeconds(outcome.seconds)}.{" "}
        {exampleOf(open.spec.source)?.credit}
      </footer>
    </main>,
    page.body,
  );
  const drawing = picture && new DOMParser().parseFromString(picture.markup, "image/svg+xml").documentElement;
  if (drawing) page.querySelector("figure")?.append(drawing);
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`;
  const html = `<!doctype html>\n<html lang="en"><head>${head}${page.head.innerHTML}<style>${styles}</style></head>${page.body.outerHTML}</html>\n`;
  return new Blob([html], { type: "text/html" });
}
