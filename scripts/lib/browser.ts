import { type Browser, chromium } from "playwright-core";
import { chromiumAdvice, findChromium } from "./chromium.mjs";

// Left to itself, Chromium calls its maker's servers at every start. Playwright adds --no-sandbox and a new profile.
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Starts the installed Chromium, headless. The caller closes it. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(chromiumAdvice());
  return chromium.launch({ executablePath, headless: true, args: FLAGS });
}
