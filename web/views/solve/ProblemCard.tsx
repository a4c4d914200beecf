import { useState } from "preact/hooks";
import type { Nouns, Summary } from "#engine/single";
import { Slot } from "../../app/Lazy";
import { exampleOf } from "../../examples/list";
import { importInput } from "../../state/files";
import { instance, nameOf, nouns } from "../../state/instance";
import { reporting } from "../../state/notices";
import { origin, wasReadWith } from "../../state/origin";
import { Button, Card } from "../../ui";
import { formatCount, plural } from "../../ui/format";
import { ABSTRACT, itemsIn, targetsIn } from "../../ui/nouns";
import { goalOf } from "../import/goals";
import { GenerateDialog } from "./GenerateDialog";
import { QuestionFields } from "./QuestionFields";

const OBJECTIVES: Record<string, string> = {
  facility: "Facility location",
  influence: "Bipartite influence",
  cut: "Graph cut",
  cascade: "Independent cascade",
  regression: "Regression R²",
};

function factsOf(summary: Summary, names: Nouns): string {
  const { objective, items, targets, planning, features } = summary;
  const isPlain = names.item === ABSTRACT.item || features != null;
  const others = objective === "regression" ? plural(targets, "observation") : targetsIn(targets, names);
  const facts = [
    !goalOf(summary) && (OBJECTIVES[objective] ?? objective),
    itemsIn(items - (planning?.existing?.length ?? 0), names, isPlain ? "" : "possible"),
    !["cut", "cascade"].includes(objective) && (features == null ? others : plural(features, "feature")),
    planning?.existing?.length && `${formatCount(planning.existing.length)} existing`,
    wasReadWith("roads") && "along roads",
  ];
  return facts.flatMap((fact) => (fact ? fact.replaceAll(" ", "\u00a0") : [])).join("\u00a0· ");
}

const reviewImport = () =>
  reporting("The files could not be read again", async () => (await import("../import/reread")).reviewImport());

export function ProblemCard() {
  const [dialog, setDialog] = useState<"generate" | "edit">();
  const onClose = () => setDialog(undefined);
  const open = instance.value;
  const example = open && exampleOf(open.spec.source);
  const startImport = () => {
    importInput.value = { files: [] };
  };
  return (
    <Card title="Problem" class="solve-problem">
      <div>
        <h3>{open ? nameOf(open) : "Loading…"}</h3>
        {example && <p>{example.story}</p>}
        <p class="muted small">{open && factsOf(open.summary, nouns.value)}</p>
      </div>
      {open && <QuestionFields key={nameOf(open)} summary={open.summary} />}
      <div class="solve-sources not-presenting">
        <Button disabled={!open} onClick={() => setDialog("edit")}>
          Edit…
        </Button>
        {origin.value && <Button onClick={reviewImport}>Columns…</Button>}
        <Button disabled={!open} onClick={() => setDialog("generate")}>
          Generate…
        </Button>
        <Button disabled={!open} onClick={startImport}>
          Import data…
        </Button>
      </div>
      {dialog === "generate" && <GenerateDialog onClose={onClose} />}
      {dialog === "edit" && <Slot name="editor" props={{ onClose }} />}
    </Card>
  );
}
