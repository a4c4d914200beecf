import { computed } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { worksOffline } from "../hosting/offline";
import { OLDEST_BROWSERS } from "../hosting/support";
import { activity } from "../state/activity";
import { importInput } from "../state/files";
import { instance, opening } from "../state/instance";
import { HOME, hrefOf, route } from "../state/route";
import { workIsKept } from "../state/saved-work";
import { engineFailure } from "../state/startup";
import { storing } from "../state/storing";
import { Button, Callout, ViewHeader } from "../ui";
import { DropAndPaste } from "./DropAndPaste";
import { Lazy, Slot } from "./Lazy";
import { Masthead } from "./Masthead";
import { Notices } from "./Notices";
import { views } from "./registry";

function NotFound() {
  return (
    <ViewHeader
      title="There is no such view"
      lead={
        <>
          The address may be mistyped. <a href={hrefOf(HOME)}>Go to the playground</a>, where your work is.
        </>
      }
    />
  );
}

function Importer() {
  const input = importInput.value;
  const onClose = () => {
    importInput.value = undefined;
  };
  return input ? <Slot name="importer" props={{ input, onClose }} /> : null;
}

/** What the page is doing, for scripts that drive it. */
const state = computed(() => (!instance.value || opening.value ? "opening" : (activity.value ?? "idle")));

export function App() {
  const view = views.find(({ id }) => id === route.value.view);
  const main = useRef<HTMLElement>(null);
  const shown = useRef(view);
  useLayoutEffect(() => {
    document.title = view && view.id !== HOME ? `${view.title} · Submax` : "Submax: choose the best set, with proof";
    if (shown.current === view) return;
    shown.current = view;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [view]);
  return (
    <>
      <Masthead onSkip={() => main.current?.focus()} />
      <Notices />
      <main ref={main} class="page" tabIndex={-1} data-state={state} data-storing={storing}>
        {engineFailure.value && (
          <Callout tone="error" title="The engine could not start">
            <p>{engineFailure.value}</p>
            <p>Submax needs {OLDEST_BROWSERS}, or later.</p>
            <Button onClick={() => location.reload()}>Reload the page</Button>
          </Callout>
        )}
        {view ? (
          <Lazy key={view.id} load={view.load} props={{}} placeholder={<p class="muted">Loading…</p>} />
        ) : (
          <NotFound />
        )}
      </main>
      <footer class="colophon not-presenting">
        Everything runs in this browser, and nothing leaves it.{" "}
        {workIsKept.value ? (
          "Your work is kept here between visits."
        ) : (
          <strong role="status">Storage is blocked or full, so this work will not survive a reload.</strong>
        )}
        {worksOffline.value && " It now works offline too."} <a href="licences.txt">Licences</a>
      </footer>
      <Importer />
      <DropAndPaste />
    </>
  );
}
