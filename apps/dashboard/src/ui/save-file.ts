/** Long enough for the browser to have begun reading the file. */
const KEPT_FOR = 60_000;

/** Has the browser save what is at an address. */
export function saveAddress(name: string, href: string): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** Hands a file to the browser as a download. */
export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  saveAddress(name, href);
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
}
