import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isRunning } from "./orphan.mjs";
import { NODE, runNpx } from "./steps.mjs";
import { hashFiles, inRoot, readIfPresent, workspaceFolders } from "./workspace.mjs";

const PNPM = "pnpm@10.34.10";
const STAMP = inRoot("node_modules/.quarters-installed");
const LOCK = inRoot("dist/install.lock");

/** @type {(folder: string) => boolean} */
function hasDependencies(folder) {
  const manifest = JSON.parse(readFileSync(inRoot(folder, "package.json"), "utf8"));
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  return names.every((name) => existsSync(inRoot(folder, "node_modules", name)));
}

/** @type {() => Promise<void>} Two installs at once would move each other's files. */
async function takeLock() {
  mkdirSync(inRoot("dist"), { recursive: true });
  for (let tries = 0; ; tries++) {
    try {
      return writeFileSync(LOCK, `${process.pid}`, { flag: "wx" });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
    }
    if (tries === 0) console.error(`Waiting for another install to end. If there is none, delete ${LOCK}.`);
    await sleep(250);
    const holder = Number(readIfPresent(LOCK));
    if (holder && (holder === process.pid || !isRunning(holder))) rmSync(LOCK, { force: true });
  }
}

/** @type {() => Promise<void>} Installs the workspace, unless it is complete and its manifests are unchanged. */
export async function ensureInstalled() {
  const folders = [".", ...workspaceFolders()];
  const manifests = folders.map((folder) => `${folder}/package.json`);
  const hash = hashFiles(["pnpm-lock.yaml", "pnpm-workspace.yaml", ...manifests]);
  const stamp = `${process.platform} ${process.arch} ${hash}`;
  const isCurrent = () => readIfPresent(STAMP) === stamp && existsSync(NODE) && folders.every(hasDependencies);
  if (isCurrent()) return;

  await takeLock();
  try {
    if (isCurrent()) return;
    console.error("Installing dependencies…");
    // The toolchain is in devDependencies, which NODE_ENV=production would leave out; and nobody is there to confirm.
    await runNpx([PNPM, "install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"]);
    writeFileSync(STAMP, stamp);
  } finally {
    rmSync(LOCK, { force: true });
  }
}
