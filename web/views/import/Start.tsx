import type { ComponentChildren } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import type { Template } from "#engine/single";
import { messageOf } from "../../state/notices";
import { Button, Callout, Field, Icon } from "../../ui";
import { download } from "../../ui/download";
import type { ImportJob } from "./import-job";

export function FilePicker(props: { primary?: boolean; onFiles(files: File[]): void; children: ComponentChildren }) {
  const take = (input: HTMLInputElement) => {
    const files = [...(input.files ?? [])];
    // Emptied, so that the same file can be chosen again after it was mended.
    input.value = "";
    if (files.length > 0) props.onFiles(files);
  };
  return (
    <label class={props.primary ? "button button-primary" : "button button-quiet"}>
      <Icon name={props.primary ? "upload" : "plus"} />
      {props.children}
      <input type="file" multiple onChange={(event) => take(event.currentTarget)} />
    </label>
  );
}

/** Pasted text as a file, under a name that none of `others` has. */
export function pastedFile(text: string, others: readonly File[] = []): File {
  let name = "Pasted data";
  for (let count = 2; others.some((file) => file.name === name); count++) name = `Pasted data ${count}`;
  return new File([text], name);
}

function TemplateRow({
  template: { title, description, files, options },
  job,
}: {
  template: Template;
  job: ImportJob;
}) {
  const heading = useId();
  const tryIt = () =>
    job.setFiles(
      files.map(({ name, text }) => new File([text], name)),
      options,
    );
  return (
    <li>
      <h4 id={heading}>{title}</h4>
      <p class="muted small">{description}</p>
      <div class="row">
        <Button aria-describedby={heading} onClick={tryIt}>
          Try it
        </Button>
        {files.map(({ name, text }) => (
          <Button
            key={name}
            variant="quiet"
            icon="download"
            aria-label={`Save ${name}`}
            onClick={() => download(name, text, "text/plain")}
          >
            {name}
          </Button>
        ))}
      </div>
    </li>
  );
}

/** The dialog before it has any data. */
export function Start({ job }: { job: ImportJob }) {
  const [text, setText] = useState("");
  const [templates, setTemplates] = useState<Template[]>([]);
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    job.templates().then(setTemplates, (error) => setFault(messageOf(error)));
  }, [job]);
  return (
    <>
      <div class="grid-2">
        <div class="import-drop">
          <FilePicker primary onFiles={(files) => job.setFiles(files)}>
            Choose files
          </FilePicker>
          <p>or drop them here, several at once if they belong together</p>
          <p class="muted small">CSV, workbooks, GeoJSON, KML, GPX, graph files, sets, benchmarks, plain text</p>
        </div>
        <div class="import-paste">
          <Field label="Or paste cells from a spreadsheet, or a text">
            <textarea
              rows={4}
              value={text}
              spellcheck={false}
              wrap="off"
              onInput={(event) => setText(event.currentTarget.value)}
            />
          </Field>
          <Button disabled={!text.trim()} onClick={() => job.setFiles([pastedFile(text)])}>
            Read what is pasted
          </Button>
        </div>
      </div>
      <h3>Or start from a template</h3>
      {fault && <Callout tone="error">{fault}</Callout>}
      <ul class="import-templates" aria-busy={templates.length === 0 && !fault}>
        {templates.map((template) => (
          <TemplateRow key={template.id} template={template} job={job} />
        ))}
      </ul>
    </>
  );
}
