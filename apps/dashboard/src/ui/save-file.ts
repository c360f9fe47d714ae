/** Long enough for the browser to have begun reading the file. */
const REVOKE_DELAY_MS = 60_000;

/** Downloads a URL as a file. */
export function saveUrl(name: string, href: string): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** Downloads a blob as a file. */
export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  saveUrl(name, href);
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_DELAY_MS);
}
