import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { readPrivateFile, writePrivateFile } from "./private-file.ts";

const NAMES = ["QUARTERS_SYSTEM_KEY", "QUARTERS_KEY_SECRET", "QUARTERS_TOKEN_SECRET"] as const;
const REMEDY = "Restore it from a backup, or delete it to make new secrets, which ends every key and token.";

type Secrets = Record<(typeof NAMES)[number], string>;

/** The Worker's secrets, generated at the first start in a data folder. */
export function loadSecrets(data: string): Secrets {
  const path = join(data, "secrets.json");
  const stored = readPrivateFile(path, NAMES, REMEDY);
  if (stored) return stored;
  const secrets: Secrets = {
    QUARTERS_SYSTEM_KEY: randomBytes(24).toString("hex"),
    QUARTERS_KEY_SECRET: randomBytes(32).toString("hex"),
    QUARTERS_TOKEN_SECRET: randomBytes(32).toString("hex"),
  };
  writePrivateFile(path, secrets);
  return secrets;
}
