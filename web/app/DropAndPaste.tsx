import { useLayoutEffect, useState } from "preact/hooks";
import { receiveFiles, receiveText } from "../state/files";

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
/** An open dialog takes what is dropped or pasted itself, or has no use for it. */
const dialogIsOpen = () => document.querySelector("dialog[open]") !== null;

function onPaste({ target, clipboardData, defaultPrevented }: ClipboardEvent): void {
  const typing = target instanceof Element && target.closest("input:not([type=file]), textarea, [contenteditable]");
  if (typing || defaultPrevented || dialogIsOpen() || !clipboardData) return;
  // A spreadsheet copies its cells as text and as a picture of them.
  const files = [...clipboardData.files].filter(({ type }) => !type.startsWith("image/"));
  void (files.length > 0 ? receiveFiles(files) : receiveText(clipboardData.getData("text/plain")));
}

/** Takes files dropped, and files or text pasted, anywhere on the page. */
export function DropAndPaste() {
  const [hovering, setHovering] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const onDragOver = (event: DragEvent) => {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      setHovering(!dialogIsOpen());
    };
    const onDrop = (event: DragEvent) => {
      setHovering(false);
      if (!carriesFiles(event) || event.defaultPrevented) return;
      // Left alone, the browser would leave the page to show the file.
      event.preventDefault();
      if (!dialogIsOpen()) void receiveFiles([...(event.dataTransfer?.files ?? [])]);
    };
    addEventListener("dragover", onDragOver, options);
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || setHovering(false), options);
    addEventListener("drop", onDrop, options);
    addEventListener("paste", onPaste, options);
    return () => listening.abort();
  }, []);
  return hovering ? <div class="drop-veil">Drop to open</div> : null;
}
