import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { ExperimentInfo, ExperimentReport } from "#engine/single";
import { instance } from "../../state/instance";
import { messageOf } from "../../state/notices";
import { hrefOf, route } from "../../state/route";
import { Callout, Card, ProgressBar, ViewHeader } from "../../ui";
import { Controls, chosenOptions } from "./Controls";
import { Findings } from "./Findings";
import { api, restore, results, running } from "./state";
import "./experiments.css";

const catalogue = signal<ExperimentInfo[]>([]);

function Chooser({ chosen }: { chosen: ExperimentInfo }) {
  return (
    <nav class="experiment-list" aria-label="Experiments">
      {catalogue.value.map(({ id, name, source }) => (
        <a key={id} href={hrefOf("experiments", id)} aria-current={id === chosen.id ? "page" : undefined}>
          <strong>{name}</strong>
          <span>{source}</span>
          {running.value?.id === id && <span class="badge">Running</span>}
        </a>
      ))}
    </nav>
  );
}

function ExperimentPage({ info }: { info: ExperimentInfo }) {
  // Before any run, the empty report already has the published figures.
  const [blank, setBlank] = useState<ExperimentReport>();
  const [fault, setFault] = useState<string>();
  const options = chosenOptions(info);
  useEffect(() => void restore(info.id), [info.id]);
  useEffect(() => {
    setFault(undefined);
    api.report(options, []).then(setBlank, (error) => setFault(messageOf(error)));
  }, [JSON.stringify(options)]);

  const latest = results.value[info.id];
  const shown = info.needsProblem && latest?.specKey !== instance.value?.spec.key ? undefined : latest;
  const report = shown?.report ?? blank;
  return (
    <>
      <Controls {...{ info, options, shown, fault }} />
      {!report && !fault && <ProgressBar label="Loading the published figures" />}
      {report && <Findings report={report} />}
      {report && (
        <Card title="How to read this">
          <ul class="experiment-notes">
            {report.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </Card>
      )}
    </>
  );
}

export default function ExperimentsView() {
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    api.catalogue().then(
      (all) => (catalogue.value = all),
      (error) => setFault(messageOf(error)),
    );
  }, []);
  const info = catalogue.value.find(({ id }) => id === route.value.rest) ?? catalogue.value[0];
  return (
    <div class="stack">
      <ViewHeader
        title="Experiments"
        lead="Repeat the papers’ experiments here, on seeded instances, and set the results beside the published ones."
      />
      {fault && <Callout tone="error">{fault}</Callout>}
      {!info && !fault && <ProgressBar label="Loading the experiments" />}
      {info && <Chooser chosen={info} />}
      {info && <ExperimentPage key={info.id} info={info} />}
    </div>
  );
}
