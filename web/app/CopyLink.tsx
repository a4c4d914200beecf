import { useLayoutEffect, useState } from "preact/hooks";
import { session } from "../engine/session";
import { reporting } from "../state/notices";
import { type Link, makeLink } from "../state/share";
import { Button, Dialog, Field } from "../ui";
import { download } from "../ui/download";

const CONFIRMATION_MS = 2500;

/** Must be called within the click, before the text is ready: WebKit lets nothing be written later. */
async function copy(text: Promise<string>): Promise<boolean> {
  try {
    if (typeof ClipboardItem === "undefined") await navigator.clipboard.writeText(await text);
    else {
      const blob = text.then((content) => new Blob([content], { type: "text/plain" }));
      blob.catch(() => undefined);
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    }
    return true;
  } catch {
    return false;
  }
}

interface Shared extends Link {
  copied: boolean;
}

function LinkDialog({ url, separateFile, copied, onClose }: Shared & { onClose(): void }) {
  const saveFile = (name: string) =>
    reporting("Could not save the instance", async () => download(name, await session.core.toJson()));
  return (
    <Dialog
      title={separateFile ? "This instance is too large for a link" : "Your link"}
      onClose={onClose}
      footer={
        separateFile && (
          <Button variant="primary" icon="download" onClick={() => saveFile(separateFile)}>
            Download the instance file
          </Button>
        )
      }
    >
      {separateFile && <p>Send it as a file. The link below goes with it, and carries the settings and the view.</p>}
      <Field
        label="Link"
        hint={copied ? "It is on the clipboard." : "The browser did not let the page copy it, so copy it from here."}
      >
        <input readOnly value={url} onFocus={(event) => event.currentTarget.select()} />
      </Field>
    </Dialog>
  );
}

export function CopyLink({ label = "Copy link", make = makeLink }: { label?: string; make?(): Promise<Link> }) {
  const [shared, setShared] = useState<Shared>();
  const confirmed = shared?.copied && !shared.separateFile;
  useLayoutEffect(() => {
    if (!confirmed) return;
    const timer = setTimeout(() => setShared(undefined), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [shared]);
  const share = async () => {
    const making = make();
    const copied = copy(making.then(({ url }) => url));
    const link = await reporting("Could not make a link", () => making);
    if (link) setShared({ ...link, copied: await copied });
  };
  return (
    <div class="copy-link not-presenting">
      <Button icon={confirmed ? "check" : "link"} onClick={share}>
        {label}
      </Button>
      <span role="status" class={confirmed ? "copy-link-done" : undefined}>
        {confirmed && "Link copied"}
      </span>
      {shared && !confirmed && <LinkDialog {...shared} onClose={() => setShared(undefined)} />}
    </div>
  );
}
