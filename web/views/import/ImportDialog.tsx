import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Preview } from "#engine/single";
import type { SlotProps } from "../../app/slots";
import { HOME, navigate, route } from "../../state/route";
import { Button, Callout, Dialog, ProgressBar } from "../../ui";
import { formatBytes } from "../../ui/format";
import { Corrections, useSteadyFields } from "./Corrections";
import { GoalPicker, questionOf } from "./GoalPicker";
import { ImportJob } from "./import-job";
import { FilePicker, pastedFile, Start } from "./Start";
import { Understood } from "./Understood";
import "./import.css";

/** A text field takes seconds to lay out a paste longer than this, so it goes straight to the reader. */
const LONGEST_IN_A_FIELD = 20_000;

/** Takes what is dropped or pasted while the dialog is open, and tells whether files hover over it. */
function useDropAndPaste(job: ImportJob): boolean {
  const [hovering, setHovering] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const onDrop = (event: DragEvent) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      setHovering(false);
      if (files.length === 0) return;
      event.preventDefault();
      job.addFiles(files);
    };
    const onPaste = (event: ClipboardEvent) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      // A spreadsheet copies its cells as text and as a picture of them.
      const files = [...(event.clipboardData?.files ?? [])].filter(({ type }) => !type.startsWith("image/"));
      const typing = event.target instanceof Element && event.target.matches("input:not([type=file]), textarea");
      if (files.length === 0 && (!text.trim() || (typing && text.length <= LONGEST_IN_A_FIELD))) return;
      event.preventDefault();
      job.addFiles(files.length > 0 ? files : [pastedFile(text, job.state.peek().batch.files)]);
    };
    addEventListener("dragover", (event) => setHovering(event.dataTransfer?.types.includes("Files") ?? false), options);
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || setHovering(false), options);
    addEventListener("drop", onDrop, options);
    addEventListener("paste", onPaste, options);
    return () => listening.abort();
  }, [job]);
  return hovering;
}

function Files({ job }: { job: ImportJob }) {
  const { files } = job.state.value.batch;
  return (
    <div class="row">
      {files.map((file, index) => (
        <span key={`${index} ${file.name}`} class="import-file">
          <bdi>{file.name}</bdi>
          <span class="muted small">{formatBytes(file.size)}</span>
          <Button
            variant="quiet"
            icon="close"
            aria-label={`Remove ${file.name}`}
            onClick={() => job.setFiles(files.toSpliced(index, 1))}
          />
        </span>
      ))}
      <FilePicker onFiles={(added) => job.addFiles(added)}>Add sites, roads or costs</FilePicker>
    </div>
  );
}

function Review({ preview, job }: { preview: Preview; job: ImportJob }) {
  const fields = useSteadyFields(preview);
  const posed = questionOf(fields);
  const others = fields.filter(({ key }) => !posed.asked.some((field) => field.key === key));
  return (
    <div class="import-review">
      <GoalPicker {...{ preview, posed, job }} />
      <Understood preview={preview} onAnswer={(answer) => job.answer(answer)} />
      <Corrections fields={others} fault={preview.fault} job={job} />
    </div>
  );
}

export default function ImportDialog({ input, onClose }: SlotProps["importer"]) {
  const job = useMemo(() => new ImportJob(), []);
  useLayoutEffect(
    () => ("files" in input ? job.setFiles(input.files, input.options) : job.setFiles([pastedFile(input.text)])),
    [input],
  );
  useLayoutEffect(() => () => job.close(), []);
  const hovering = useDropAndPaste(job);
  const { batch, preview, work, failure } = job.state.value;
  const started = batch.files.length > 0;
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // The control that brought the files, or removed one, is gone, and the focus with it.
    if (document.activeElement === document.body) body.current?.focus();
  }, [batch]);
  const open = async () => {
    if (!(await job.open())) return;
    onClose();
    if (![HOME, "step"].includes(route.peek().view)) navigate(HOME);
  };
  // A fault does not disable the button: the correction that mends it may still be on its way.
  const footer = started && (
    <>
      <div class="import-progress">
        {work && (
          <>
            <span class="muted small">{work.doing}…</span>
            <ProgressBar label={work.doing} value={work.share} />
          </>
        )}
        {!work && preview?.fault && (
          <span class="field-error small">
            Not ready: {preview.fault.answers.length > 0 ? "answer the question" : "see the message"} above.
          </span>
        )}
      </div>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!preview || work?.doing === "Opening"} onClick={open}>
        Use this data
      </Button>
    </>
  );
  return (
    <Dialog title="Import data" wide onClose={onClose} footer={footer}>
      <div ref={body} class="import stack" tabIndex={-1} data-hovering={hovering} aria-busy={Boolean(work)}>
        {started ? <Files job={job} /> : <Start job={job} />}
        {failure && (
          <Callout tone="error" title="Nothing was imported">
            {failure}
          </Callout>
        )}
        {preview && <Review preview={preview} job={job} />}
      </div>
    </Dialog>
  );
}
