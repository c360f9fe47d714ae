import { join } from "node:path";
import { codeOf } from "./cli-error.ts";
import { readPrivateFile, writePrivateFile } from "./server/private-file.ts";
import type { Server } from "./server/server.ts";

const REMEDY = "Restart the server.";

export interface LocalServer {
  url: string;
  /** The default tenant, for commands that name none. */
  tenant: string;
  systemKey?: string;
}

export function dataFolderOf(env: NodeJS.ProcessEnv): string {
  return env.QUARTERS_DATA || ".quarters";
}

function storedKey(data: string): string | undefined {
  return readPrivateFile(join(data, "secrets.json"), ["QUARTERS_SYSTEM_KEY"], REMEDY)?.QUARTERS_SYSTEM_KEY;
}

/** Writes server.json in the data folder, so that other commands can find this server. */
export function announceServer({ data, url, systemKey }: Server, tenant: string): void {
  // A system key from the environment is not stored, and the one in the folder is then not valid.
  const hasGivenKey = systemKey === storedKey(data) ? "" : "yes";
  writePrivateFile(join(data, "server.json"), { url, tenant, pid: String(process.pid), hasGivenKey });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** The server running on the data folder. A stopped one is ignored, since another process may have its port. */
export function findLocalServer(): LocalServer | undefined {
  const data = dataFolderOf(process.env);
  const found = readPrivateFile(join(data, "server.json"), ["url", "tenant", "pid"], REMEDY);
  if (!found || !isRunning(Number(found.pid))) return undefined;
  const systemKey = (found as { hasGivenKey?: string }).hasGivenKey ? undefined : storedKey(data);
  return { url: found.url, tenant: found.tenant, systemKey };
}
