import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** @type {(pid: number) => boolean} */
export function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === "EPERM";
  }
}

/** @type {(pid: number) => number | undefined} */
function parentOfShell(pid) {
  try {
    const [parent, command = ""] =
      process.platform === "linux"
        ? [
            /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1],
            readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0")[0],
          ]
        : execFileSync("ps", ["-o", "ppid=,args=", "-p", `${pid}`], { encoding: "utf8", stdio: "pipe" })
            .trim()
            .split(/\s+/);
    return /^(ba|da|z)?sh$/.test(basename(command)) ? Number(parent) || undefined : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Calls back once the npm that ran this script is gone.
 *
 * Signals are not enough. npm passes SIGTERM only to its `sh -c`, which dies without passing it on, and `node` may
 * itself be a shell script in node_modules/.bin. So watch every process from the parent up to the first that is no shell.
 * @param {() => void} callback
 */
export function onOrphaned(callback) {
  if (!process.env.npm_lifecycle_event || process.ppid === 0) return;
  const ancestors = [process.ppid];
  for (let pid = parentOfShell(process.ppid); pid; pid = parentOfShell(pid)) ancestors.push(pid);
  const timer = setInterval(() => {
    if (process.ppid === ancestors[0] && ancestors.every(isRunning)) return;
    clearInterval(timer);
    callback();
  }, 200).unref();
}
