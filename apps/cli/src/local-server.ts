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

/** Leaves word in the data folder, by which other commands find this server. */
export function announceServer({ data, url }: Server, tenant: string): void {
  writePrivateFile(join(data, "server.json"), { url, tenant, pid: String(process.pid) });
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
  const data = process.env.QUARTERS_DATA || ".quarters";
  const found = readPrivateFile(join(data, "server.json"), ["url", "tenant", "pid"], REMEDY);
  if (!found || !isRunning(Number(found.pid))) return undefined;
  const secrets = readPrivateFile(join(data, "secrets.json"), ["QUARTERS_SYSTEM_KEY"], REMEDY);
  return { url: found.url, tenant: found.tenant, systemKey: secrets?.QUARTERS_SYSTEM_KEY };
}
