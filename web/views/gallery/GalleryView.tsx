import { useId, useState } from "preact/hooks";
import { specOf } from "../../engine/spec";
import { EXAMPLES, type Example } from "../../examples/list";
import { loadExample } from "../../examples/load";
import { solvers } from "../../state/catalogue";
import { importInput } from "../../state/files";
import { openPrepared } from "../../state/instance";
import { reporting } from "../../state/notices";
import { HOME, navigate } from "../../state/route";
import { startRun } from "../../state/run";
import { changeSettings } from "../../state/settings";
import { Button, ViewHeader } from "../../ui";
import { Thumbnail } from "./Thumbnail";
import "./gallery.css";

/** Opens the example and runs `solver` on it, or else the default one. */
async function show({ id, title }: Example, solver?: string): Promise<void> {
  await reporting(`Could not open “${title}”`, async () => {
    await openPrepared(async () => specOf(await loadExample(id)));
    changeSettings({ solver: solver ?? solvers.peek()[0]?.id, alpha: 1 });
    navigate(HOME);
    void startRun();
  });
}

function ExampleCard({ example }: { example: Example }) {
  const { id, title, kind, story, credit, beats } = example;
  const heading = useId();
  const [loading, setLoading] = useState(false);
  const open = async (solver?: string) => {
    if (loading) return;
    setLoading(true);
    await show(example, solver);
    setLoading(false);
  };
  return (
    <article class="card gallery-card" aria-labelledby={heading}>
      <Thumbnail id={id} />
      <span class="badge">{kind}</span>
      <h2 id={heading}>{title}</h2>
      <p>{story}</p>
      <p class="gallery-credit muted small">{credit}</p>
      <div class="row">
        <Button variant="primary" aria-describedby={heading} onClick={() => open()}>
          {loading ? "Loading…" : "Find the best"}
        </Button>
        {beats && (
          <Button aria-describedby={heading} onClick={() => open(beats)}>
            Try {beats}
          </Button>
        )}
      </div>
    </article>
  );
}

export default function GalleryView() {
  const startImport = () => {
    importInput.value = { files: [] };
  };
  return (
    <>
      <ViewHeader
        title="Gallery"
        lead="Problems to open and change. Each takes the place of the one in the playground, and runs at once."
        actions={
          <Button icon="table" onClick={startImport}>
            Bring your own data
          </Button>
        }
      />
      <div class="gallery">
        {EXAMPLES.map((example) => (
          <ExampleCard key={example.id} example={example} />
        ))}
      </div>
    </>
  );
}
