import { useState } from "preact/hooks";
import type { Edit, Summary } from "#engine/single";
import { Slot } from "../../app/Lazy";
import { EXAMPLES } from "../../examples/list";
import { importInput } from "../../state/files";
import { editInstance, instance, nameOf } from "../../state/instance";
import { reporting } from "../../state/notices";
import { Button, Card, NumberField } from "../../ui";
import { formatValue, plural } from "../../ui/format";
import { GenerateDialog } from "./GenerateDialog";

const OBJECTIVES: Record<string, string> = {
  coverage: "Weighted coverage",
  facility: "Facility location",
  influence: "Bipartite influence",
  cut: "Graph cut",
  cascade: "Independent cascade",
  regression: "Regression R²",
};

function factsOf({ objective, items, targets, required, excluded, distanceOffset }: Summary): string {
  const facts = [
    distanceOffset == null ? (OBJECTIVES[objective] ?? objective) : "Least total distance",
    plural(items, "item"),
  ];
  if (objective !== "cut" && objective !== "cascade") {
    facts.push(plural(targets, objective === "regression" ? "observation" : "target"));
  }
  if (required.length > 0) facts.push(`${required.length} required`);
  if (excluded.length > 0) facts.push(`${excluded.length} excluded`);
  return facts.map((fact) => fact.replaceAll(" ", "\u00a0")).join("\u00a0· ");
}

function Limits({ summary }: { summary: Summary }) {
  const { budget, limit, totalCost, constraints } = summary;
  const change = (edit: Edit) => reporting("That change was not made", () => editInstance(edit));
  const shown = [budget, limit].filter((value) => value != null).length;
  return (
    <>
      <div class="solve-limits">
        {budget != null && (
          <NumberField
            label="Budget"
            value={budget}
            min={0}
            hint={`All items together cost ${formatValue(totalCost)}.`}
            onChange={(value) => change({ budget: value })}
          />
        )}
        {(limit != null || budget == null) && (
          <NumberField
            label="Most items"
            value={limit ?? undefined}
            placeholder="No limit"
            min={0}
            integer
            onChange={(value) => change({ limit: value })}
          />
        )}
      </div>
      {constraints.length > shown && <p class="field-hint">Constraints: {constraints.join("; ")}.</p>}
    </>
  );
}

export function ProblemCard() {
  const [dialog, setDialog] = useState<"generate" | "edit">();
  const onClose = () => setDialog(undefined);
  const open = instance.value;
  const source = open?.spec.source;
  const example = source?.kind === "json" ? EXAMPLES.find(({ id }) => id === source.example) : undefined;
  const startImport = () => {
    importInput.value = { files: [] };
  };
  return (
    <Card title="Problem" class="solve-problem">
      <div>
        <h3>{open ? nameOf(open) : "Loading…"}</h3>
        {example && <p>{example.story}</p>}
        <p class="muted small">{open && factsOf(open.summary)}</p>
      </div>
      {open && <Limits key={open.spec.sourceKey} summary={open.summary} />}
      <div class="solve-sources not-presenting">
        <Button disabled={!open} onClick={() => setDialog("generate")}>
          Generate…
        </Button>
        <Button disabled={!open} onClick={startImport}>
          Import data…
        </Button>
        <Button disabled={!open} onClick={() => setDialog("edit")}>
          Edit…
        </Button>
      </div>
      {dialog === "generate" && <GenerateDialog onClose={onClose} />}
      {dialog === "edit" && <Slot name="editor" props={{ onClose }} />}
    </Card>
  );
}
