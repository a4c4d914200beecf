import { useState } from "preact/hooks";
import { session } from "../../engine/session";
import { messageOf } from "../../state/notices";
import { Button, Field } from "../../ui";
import { formatCount, plural } from "../../ui/format";
import type { Column } from "./columns";
import type { Draft } from "./draft";
import type calls from "./editor.calls";

const NAMES_SHOWN = 8;

function leftOut(unknown: string[]): string {
  if (unknown.length === 0) return "";
  const more = unknown.length > NAMES_SHOWN ? ` and ${formatCount(unknown.length - NAMES_SHOWN)} more` : "";
  return ` Left out, as no item has the name: ${unknown.slice(0, NAMES_SHOWN).join(", ")}${more}.`;
}

/** Gives many items their costs at once, from pasted cells. */
export function CostList({ columns, onChange }: { columns: Column[]; onChange(draft: Draft): void }) {
  const [text, setText] = useState("");
  const [report, setReport] = useState<{ text: string; failed?: boolean }>();
  if (columns.length === 0) return null;
  const use = async ({ setEach }: Column) => {
    try {
      const { costs, unknown } = await session.calls<typeof calls>("editor").namedCosts(text);
      if (setEach) onChange(setEach(costs));
      setReport({ text: `${plural(costs.length, "cost")} set.${leftOut(unknown)}` });
    } catch (error) {
      setReport({ text: `No cost was set. At ${messageOf(error)}.`, failed: true });
    }
  };
  return (
    <details class="editor-cost-list">
      <summary>Costs from a spreadsheet</summary>
      <Field label="Names and costs, in two columns">
        <textarea rows={3} value={text} spellcheck={false} onInput={(event) => setText(event.currentTarget.value)} />
      </Field>
      <div class="row">
        {columns.map((column) => (
          <Button key={column.name} disabled={!text.trim()} onClick={() => use(column)}>
            Use as {column.name.toLowerCase()}
          </Button>
        ))}
        <p role="status" class={report?.failed ? "field-error small" : "small"}>
          {report?.text}
        </p>
      </div>
    </details>
  );
}
