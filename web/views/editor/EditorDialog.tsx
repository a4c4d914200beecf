import { useEffect, useState } from "preact/hooks";
import { session } from "../../engine/session";
import { withEdit } from "../../engine/spec";
import { instance, type OpenInstance, openPrepared } from "../../state/instance";
import { messageOf } from "../../state/notices";
import { Button, Callout, Dialog, ProgressBar } from "../../ui";
import { useLifetime } from "../../ui/use-lifetime";
import { Constraints } from "./Constraints";
import { type Draft, itemsWith, standingsOf } from "./draft";
import type calls from "./editor.calls";
import { Items } from "./Items";
import "./editor.css";

const engine = session.calls<typeof calls>("editor");

interface Original {
  open: OpenInstance;
  labels: string[];
  draft: Draft;
}

async function read(open: OpenInstance): Promise<Original> {
  const { labels, constraints } = await engine.read();
  const { items, required, excluded, planning } = open.summary;
  return {
    open,
    labels,
    draft: { constraints, standings: standingsOf(items, required, excluded, planning?.existing) },
  };
}

function apply(
  { open: { spec, summary }, draft: before }: Original,
  { constraints, standings }: Draft,
  signal: AbortSignal,
): Promise<void> {
  const existing = itemsWith(standings, "existing");
  const lists = {
    required: itemsWith(standings, "required"),
    excluded: itemsWith(standings, "excluded"),
    ...(`${existing}` !== `${summary.planning?.existing ?? []}` && { planning: { ...summary.planning, existing } }),
  };
  const prepare = async () => {
    if (instance.peek()?.spec.key !== spec.key) throw new Error("Another instance was opened meanwhile.");
    if (constraints === before.constraints) return withEdit(spec, lists);
    const change = await engine.change(
      constraints,
      lists,
      spec.source.kind === "json" ? spec.source.fileName : undefined,
    );
    return "edit" in change ? withEdit(spec, change.edit) : change.spec;
  };
  return openPrepared(prepare, { signal });
}

export default function EditorDialog({ onClose }: { onClose(): void }) {
  const [original, setOriginal] = useState<Original>();
  const [changed, setChanged] = useState<Draft>();
  const [fault, setFault] = useState<string>();
  const [applying, setApplying] = useState(false);
  const closed = useLifetime();
  useEffect(() => {
    const open = instance.peek();
    if (open) read(open).then(setOriginal, (error) => setFault(messageOf(error)));
  }, []);
  const draft = changed ?? original?.draft;
  const change = (next: Draft) => {
    setChanged(next);
    setFault(undefined);
  };
  const submit = async ({ currentTarget }: { currentTarget: Element }) => {
    // A field that refused its text has not passed it on, and applying would drop it unseen.
    const refused = currentTarget.closest("dialog")?.querySelector<HTMLElement>("[aria-invalid=true]");
    if (refused) return refused.focus();
    setApplying(true);
    try {
      if (original && changed) await apply(original, changed, closed);
      onClose();
    } catch (error) {
      setFault(messageOf(error));
      setApplying(false);
    }
  };
  const footer = (
    <>
      {fault && (
        <div class="editor-fault">
          <Callout tone="error" title="Nothing was changed">
            {fault}
          </Callout>
        </div>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!draft || applying} onClick={submit}>
        Apply
      </Button>
    </>
  );
  return (
    <Dialog title="Items and constraints" wide onClose={onClose} footer={footer}>
      {original && draft ? (
        <div class="editor">
          <Constraints
            constraints={draft.constraints}
            items={original.labels.length}
            onChange={(constraints) => change({ ...draft, constraints })}
          />
          <Items labels={original.labels} draft={draft} onChange={change} />
        </div>
      ) : (
        !fault && <ProgressBar label="Reading the items" />
      )}
    </Dialog>
  );
}
