import { spawn } from "node:child_process";
import { constants } from "node:os";
import { delimiter, dirname } from "node:path";
import { inRoot, ROOT } from "./workspace.mjs";

const WINDOWS = process.platform === "win32";

/** The Node that the workspace installs, which runs TypeScript as it is. */
export const NODE = inRoot("node_modules/node/bin", WINDOWS ? "node.exe" : "node");

export class StepFailed extends Error {
  /** @param {number} exitCode */
  constructor(exitCode) {
    super(`A step ended with code ${exitCode}`);
    this.exitCode = exitCode;
    this.wasStopped = stopping;
  }
}

/** @type {((signal: NodeJS.Signals) => void) | undefined} */
let signalRunningStep;
let stopping = false;

/**
 * Passes a signal on to the running step, and starts no other.
 * @param {NodeJS.Signals} signal
 */
export function stopSteps(signal) {
  stopping = true;
  if (signalRunningStep) signalRunningStep(signal);
  else process.exit(128 + constants.signals[signal]);
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} options
 * @returns {Promise<void>}
 */
function run(command, args, options) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd: ROOT, ...options });
    signalRunningStep = (signal) => {
      if (options.detached && child.pid) process.kill(-child.pid, signal);
      else child.kill(signal);
    };
    child.once("error", reject).once("exit", (code, signal) => {
      signalRunningStep = undefined;
      if (code === 0 && !stopping) resolve();
      else reject(new StepFailed(signal ? 128 + constants.signals[signal] : (code ?? 1)));
    });
  });
}

/**
 * Runs a script on the workspace's Node. A `tied` script gets a channel, which closes even if this process is killed.
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export function runNode(args, { tied = false } = {}) {
  const env = { ...process.env, PATH: `${dirname(NODE)}${delimiter}${process.env.PATH}` };
  return run(NODE, args, { env, stdio: tied ? ["inherit", "inherit", "inherit", "ipc"] : "inherit" });
}

/**
 * Runs a package through npx, in a process group of its own, since npx does not pass signals all the way down.
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export function runNpx(args) {
  return run("npx", ["--yes", ...args], {
    stdio: ["ignore", "inherit", "inherit"],
    shell: WINDOWS,
    detached: !WINDOWS,
  });
}

/**
 * Runs apt-get without questions, waiting for any other run of it to end.
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export function runApt(args) {
  return run("apt-get", ["--yes", "-qq", "-o", "DPkg::Lock::Timeout=120", ...args], {
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    stdio: ["ignore", "ignore", "inherit"],
  });
}
