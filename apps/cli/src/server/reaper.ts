import { type ChildProcess, spawn } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";

let subscribed = false;

/**
 * Ends every workerd that this process starts when this process dies, even of SIGKILL, which runs no exit hook.
 * An orphan would keep the port and go on writing to the data folder.
 *
 * Beside each workerd, a shell waits on a pipe that only we hold, and which the system closes when we die. Miniflare
 * does not expose its child, and replaces it after a crash, so Node's own channel tells us of each one.
 */
export function reapWorkerdOnDeath(): void {
  // On Windows, Node's children already end with it.
  if (subscribed || process.platform === "win32") return;
  subscribed = true;

  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => {
      if (!child.spawnargs.includes("--control-fd=3")) return;
      const script = 'trap "" INT TERM HUP; read -r _; kill -9 "$0"';
      const reaper = spawn("/bin/sh", ["-c", script, `${child.pid}`], { stdio: ["pipe", "ignore", "ignore"] });
      // Once workerd is gone, its id may pass to another process.
      child.once("exit", () => reaper.kill("SIGKILL"));
    });
  });
}
