import { useState } from "preact/hooks";
import type { Outcome } from "#engine/single";
import { session } from "../../engine/session";
import { instance, nameOf, type OpenInstance, opening } from "../../state/instance";
import { messageOf } from "../../state/notices";
import { answer } from "../../state/run";
import { Button, Callout, Dialog } from "../../ui";
import { download, fileStem } from "../../ui/download";
import type calls from "./export.calls";
import "./export.css";

const engine = session.calls<typeof calls>("export");

interface Export {
  title: string;
  /** What it holds, or why it cannot be had. */
  description: string;
  ending: string;
  content?(): Promise<Blob> | string;
}

function exportsOf({ summary }: OpenInstance, outcome: Outcome | undefined): Export[] {
  const linear = ["coverage", "facility", "cut"].includes(summary.objective);
  const noResult = "There is none until a run has ended.";
  return [
    {
      title: "Result as CSV",
      description: outcome ? "The chosen items with their labels, costs and gains, for a spreadsheet." : noResult,
      ending: "-result.csv",
      content: outcome && (() => engine.resultCsv(outcome)),
    },
    {
      title: "Result as JSON",
      description: outcome
        ? "The set, its figures, the bound and the counts, as the command line prints them."
        : noResult,
      ending: "-result.json",
      content: outcome && (() => `${JSON.stringify(outcome, null, 2)}\n`),
    },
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

function ExportDialog({ open, onClose }: { open: OpenInstance; onClose(): void }) {
  const [fault, setFault] = useState<string>();
  const [writing, setWriting] = useState<string>();
  const save = async ({ title, ending, content }: Export) => {
    setFault(undefined);
    setWriting(title);
    try {
      if (content) download(fileStem(nameOf(open).replace(/\.json$/i, "")) + ending, await content());
    } catch (error) {
      setFault(messageOf(error));
    }
    setWriting(undefined);
  };
  return (
    <Dialog title="Export" onClose={onClose}>
      <ul class="export-list">
        {exportsOf(open, answer.value?.outcome).map((entry) => (
          <li key={entry.title}>
            <Button icon="download" disabled={!entry.content} onClick={() => save(entry)}>
              {writing === entry.title ? "Writing…" : entry.title}
            </Button>
            <p class="muted small">{entry.description}</p>
          </li>
        ))}
      </ul>
      {fault && (
        <Callout tone="error" title="The file could not be written">
          {fault}
        </Callout>
      )}
      <p class="muted small">Every chart and picture has its own SVG and PNG buttons.</p>
    </Dialog>
  );
}

export default function ExportButton() {
  const [shown, setShown] = useState(false);
  const open = instance.value;
  return (
    <>
      <Button disabled={!open || opening.value} onClick={() => setShown(true)}>
        Export…
      </Button>
      {shown && open && <ExportDialog open={open} onClose={() => setShown(false)} />}
    </>
  );
}
