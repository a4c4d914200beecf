import { useState } from "preact/hooks";
import { nameOf, type OpenInstance } from "../../state/instance";
import { messageOf } from "../../state/notices";
import { answer } from "../../state/run";
import { Button, Callout, Dialog } from "../../ui";
import { download, fileStem } from "../../ui/download";
import { telling } from "../solve/telling";
import { type Export, exportsOf } from "./files";
import "./export.css";

export default function ExportDialog({ open, onClose }: { open: OpenInstance; onClose(): void }) {
  const [fault, setFault] = useState<string>();
  const [writing, setWriting] = useState<string>();
  const told = telling.value;
  const save = async ({ title, ending, content }: Export) => {
    setFault(undefined);
    setWriting(title);
    try {
      if (content) download(fileStem(nameOf(open).replace(/\.(json|csv)$/i, "")) + ending, await content());
    } catch (error) {
      setFault(messageOf(error));
    }
    setWriting(undefined);
  };
  return (
    <Dialog title="Export" onClose={onClose}>
      <ul class="export-list">
        {told &&
          exportsOf(told, answer.value?.outcome).map((entry) => (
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
