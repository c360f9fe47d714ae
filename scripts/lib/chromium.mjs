import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { runApt, StepFailed } from "./steps.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const USUAL_PLACES = [
  "/usr/bin/chromium",
  "/snap/bin/chromium",
  "/opt/google/chrome/chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

/** @type {(path: string) => boolean} */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** @type {(names: string[], path?: string) => string[]} */
const onPath = (names, path = "") =>
  names.flatMap((name) => path.split(delimiter).flatMap((folder) => (folder ? [join(folder, name)] : [])));

/**
 * The browser named by `QUARTERS_CHROMIUM`, or else the first on `PATH` or in a usual place.
 * @returns {string | undefined}
 */
export function findChromium(env = process.env, places = USUAL_PLACES) {
  return (env.QUARTERS_CHROMIUM ? [env.QUARTERS_CHROMIUM] : [...onPath(NAMES, env.PATH), ...places]).find(isProgram);
}

/**
 * What to tell someone for whom `findChromium` found nothing.
 * @returns {string}
 */
export function chromiumAdvice({ QUARTERS_CHROMIUM: setting } = process.env) {
  if (setting) return `QUARTERS_CHROMIUM is ${setting}, which is not a program. Correct it or unset it.`;
  return (
    "The browser tests need Chromium or Chrome. Install one (Debian: sudo apt-get install chromium; " +
    "macOS: brew install --cask google-chrome), or set QUARTERS_CHROMIUM to its path."
  );
}

/** @type {() => Promise<void>} Without a browser the other tests still run, and the browser tests fail with the advice. */
export async function ensureChromium() {
  if (findChromium()) return;
  const { QUARTERS_CHROMIUM: setting, PATH } = process.env;
  if (!setting && process.getuid?.() === 0 && onPath(["apt-get"], PATH).some(isProgram)) {
    console.error("Installing Chromium for the browser tests…");
    // One broken source fails the update, and the install may work all the same.
    for (const args of [["update"], ["install", "--no-install-recommends", "chromium"]]) {
      await runApt(args).catch((error) => {
        if (!(error instanceof StepFailed) || error.wasStopped) throw error;
      });
    }
  }
  if (!findChromium()) console.error(chromiumAdvice());
}
