import type { Answer, Fault, Preview } from "#engine/single";
import { Button, Callout, Stats, TableScroll } from "../../ui";
import { formatCount, plural } from "../../ui/format";
import { capitalised, reworded } from "../../ui/nouns";
import { shortened } from "../pictures/Figure";
import { focusOption } from "./Corrections";

/** Leads to the field that corrects something, if there is one. */
function Change({ option, fields, named }: { option?: string | null; fields: Preview["fields"]; named?: boolean }) {
  const field = fields.find(({ key }) => key === option);
  return field ? (
    <Button
      variant="quiet"
      class="import-change"
      title={`Go to “${field.label}”`}
      onClick={(event) => focusOption(event.currentTarget, field.key)}
    >
      {named ? `Change “${field.label}”` : "Change"}
    </Button>
  ) : null;
}

/** The file can be read in several ways, and only the user knows which is meant. */
function Question({ fault: { place, cause, answers }, onAnswer }: { fault: Fault; onAnswer(answer: Answer): void }) {
  const choose = (button: HTMLElement, answer: Answer) => {
    // The button is about to go, and the focus would go with it.
    button.closest("section")?.focus();
    onAnswer(answer);
  };
  return (
    <fieldset class="import-question">
      <legend>
        <span role="alert">{cause}</span>
      </legend>
      <p class="muted small">{place}</p>
      <div class="row">
        {answers.map((answer) => (
          <Button key={answer.label} onClick={(event) => choose(event.currentTarget, answer)}>
            {answer.label}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}

function LeftOut({ leftOut, tables }: Preview) {
  const total = leftOut.reduce((sum, { count }) => sum + count, 0);
  return (
    <Callout tone="warning" title={`${plural(total, "row")} left out`}>
      <ul class="import-list">
        {leftOut.map(({ table, reason, count, lines }) => {
          const where = `${count === 1 ? "line" : "lines"} ${lines.join(", ")}${count > lines.length ? ", …" : ""}`;
          const place = [tables.length > 1 && table, lines.length > 0 && where].filter(Boolean).join(", ");
          return (
            <li key={`${table} ${reason}`}>
              {`${formatCount(count)} × ${reason}`} {place && <span class="small">({place})</span>}
            </li>
          );
        })}
      </ul>
    </Callout>
  );
}

function Names({ noun, names, total }: { noun: string; names: string[]; total: number }) {
  if (names.length === 0) return null;
  return (
    <div>
      <dt>{noun}</dt>
      <dd>
        {names.slice(0, 8).map((name, index) => (
          <bdi key={index}>{shortened(name, 32)}</bdi>
        ))}
        {total > Math.min(8, names.length) && "…"}
      </dd>
    </div>
  );
}

function Sample({ table: { name, role, columns, rows } }: { table: Preview["tables"][number] }) {
  return (
    <div>
      <h4>
        {name} <span class="badge">{role}</span>
      </h4>
      <TableScroll label={`The first rows of ${name}`}>
        <table class="table import-sample">
          <thead>
            <tr>
              <th scope="col" class="num">
                Line
              </th>
              {columns.map((column, index) => (
                <th key={index} scope="col" data-used={Boolean(column.role)}>
                  <span class="import-role">{column.role ?? "not used"}</span>
                  {shortened(column.name, 32)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ line, cells }) => (
              <tr key={line}>
                <th scope="row" class="num">
                  {line}
                </th>
                {columns.map((column, index) => (
                  <td key={index} data-used={Boolean(column.role)}>
                    {shortened(cells[index] ?? "", 40)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </TableScroll>
    </div>
  );
}

/** What the reader made of the files, as far as it got. */
export function Understood({ preview, onAnswer }: { preview: Preview; onAnswer(answer: Answer): void }) {
  const { title, goal, summary, fault, assumptions, warnings, leftOut, tables, fields } = preview;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must take focus for the arrow keys
    <section class="stack" aria-label="What was understood" tabIndex={0}>
      {(title || goal) && (
        <div role="status">
          <h3>{title}</h3>
          <p>{summary ? reworded(goal, summary.nouns) : goal}</p>
        </div>
      )}
      {fault && fault.answers.length > 0 && <Question fault={fault} onAnswer={onAnswer} />}
      {fault?.answers.length === 0 && (
        <Callout tone="error" title={fault.place}>
          {fault.cause} <Change option={fault.option} fields={fields} named />
        </Callout>
      )}
      {warnings.length > 0 && (
        <Callout tone="warning" title="Check that this is your problem">
          <ul class="import-list">
            {warnings.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </Callout>
      )}
      {summary && (
        <>
          <Stats
            items={[
              { label: capitalised(summary.nouns.items), value: formatCount(summary.items) },
              summary.features != null
                ? { label: "Features", value: formatCount(summary.features) }
                : {
                    label: summary.objective === "regression" ? "Observations" : capitalised(summary.nouns.targets),
                    value: formatCount(summary.targets),
                  },
              // Points list no pairs.
              ...(summary.pairs > 0 ? [{ label: "Pairs", value: formatCount(summary.pairs) }] : []),
              { label: "Constraints", value: summary.constraints.join("; ") || "none" },
            ]}
          />
          <dl class="import-names">
            <Names noun={capitalised(summary.nouns.items)} names={preview.items} total={summary.items} />
            <Names noun={capitalised(summary.nouns.targets)} names={preview.targets} total={summary.targets} />
          </dl>
        </>
      )}
      {leftOut.length > 0 && <LeftOut {...preview} />}
      {assumptions.length > 0 && (
        <Callout title="Assumed">
          <ul class="import-list">
            {assumptions.map(({ text, option }) => (
              <li key={text}>
                {text} <Change option={option} fields={fields} />
              </li>
            ))}
          </ul>
        </Callout>
      )}
      {tables.map((table) => (
        <Sample key={table.name} table={table} />
      ))}
    </section>
  );
}
