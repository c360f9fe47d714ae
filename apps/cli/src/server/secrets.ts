import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { CliError } from "../cli-error.ts";
import { readPrivateFile, writePrivateFile } from "./private-file.ts";

export const SECRET_NAMES = ["QUARTERS_SYSTEM_KEY", "QUARTERS_KEY_SECRET", "QUARTERS_TOKEN_SECRET"] as const;
const REMEDY = "Restore it from a backup, or delete it to make new secrets, which ends every key and token.";

type Secrets = Record<(typeof SECRET_NAMES)[number], string>;

/** The Worker's secrets, generated at the first start in a data folder. */
export function loadSecrets(data: string): Secrets {
  const path = join(data, "secrets.json");
  const stored = readPrivateFile(path, SECRET_NAMES, REMEDY);
  if (stored) return stored;
  const secrets: Secrets = {
    QUARTERS_SYSTEM_KEY: randomBytes(24).toString("hex"),
    QUARTERS_KEY_SECRET: randomBytes(32).toString("hex"),
    QUARTERS_TOKEN_SECRET: randomBytes(32).toString("hex"),
  };
  writePrivateFile(path, secrets);
  return secrets;
}

/** Rejects an operator's system key that is too short or cannot be sent in a header. */
export function checkSystemKey(key: string | undefined): void {
  if (key === undefined || /^[!-~]{16,512}$/.test(key)) return;
  throw new CliError("QUARTERS_SYSTEM_KEY must be 16 to 512 printable ASCII characters, without spaces.");
}
