import { join } from "node:path";
import { codeOf } from "./cli-error.ts";
import { readPrivateFile, writePrivateFile } from "./server/private-file.ts";
import type { Server } from "./server/server.ts";

const REMEDY = "Restart the server.";

export interface LocalServer {
  url: string;
  /** The tenant that commands mean when they name none. */
  tenant: string;
  systemKey?: string;
}

export function dataFolderOf(env: NodeJS.ProcessEnv): string {
  return env.QUARTERS_DATA || ".quarters";
}

function storedKey(data: string): string | undefined {
  return readPrivateFile(join(data, "secrets.json"), ["QUARTERS_SYSTEM_KEY"], REMEDY)?.QUARTERS_SYSTEM_KEY;
}

/** Leaves word in the data folder, by which other commands find this server. */
export function announceServer({ data, url, systemKey }: Server, tenant: string): void {
  // A key from the environment is stored nowhere, and the one in the folder is then of no use.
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

/** The server that is running on the data folder. Once it has stopped, its port may be anyone's. */
export function findLocalServer(): LocalServer | undefined {
  const data = dataFolderOf(process.env);
  const found = readPrivateFile(join(data, "server.json"), ["url", "tenant", "pid"], REMEDY);
  if (!found || !isRunning(Number(found.pid))) return undefined;
  const systemKey = (found as { hasGivenKey?: string }).hasGivenKey ? undefined : storedKey(data);
  return { url: found.url, tenant: found.tenant, systemKey };
}
