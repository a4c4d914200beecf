/** Hands the user a file. */
export function download(name: string, content: string | Blob, type = "application/json"): void {
  const url = URL.createObjectURL(content instanceof Blob ? content : new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  // The browser reads the URL after the click returns.
  setTimeout(() => URL.revokeObjectURL(url), 30_000);
}

/** A user's title as the first part of a file name. */
export function fileStem(name: string | null | undefined): string {
  const words = (name ?? "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["submax"];
  return words.join("-").slice(0, 60);
}
