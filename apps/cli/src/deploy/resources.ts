import { randomBytes } from "node:crypto";
import { CliError } from "../cli-error.ts";
import { SECRET_NAMES } from "../server/secrets.ts";
import type { Wrangler } from "./wrangler.ts";

/** In doubt it fails: to take a secret for missing is to replace it, which ends every key. */
function presentSecrets(wrangler: Wrangler): string[] {
  const printed = wrangler.ask(["secret", "list", "--format", "json"], /Worker "[^"]+" not found/);
  if (printed === undefined) return [];
  try {
    const listed: { name?: unknown }[] = JSON.parse(printed.slice(printed.search(/^\[/m)));
    const names = listed.map(({ name }) => name);
    if (names.every((name) => typeof name === "string")) return names;
  } catch {
    // Refused below.
  }
  throw new CliError("Could not read wrangler's list of secrets, so nothing was deployed.");
}

/** Values for the secrets that the Worker does not have yet. */
export function missingSecrets(wrangler: Wrangler, systemKey: string | undefined): Record<string, string> {
  const present = presentSecrets(wrangler);
  const freshValue = (name: string): string =>
    (name === "QUARTERS_SYSTEM_KEY" && systemKey) || randomBytes(32).toString("hex");
  return Object.fromEntries(
    SECRET_NAMES.filter((name) => !present.includes(name)).map((name) => [name, freshValue(name)]),
  );
}

/** Says whether it had to make the bucket. 10006 is Cloudflare's code for one that does not exist. */
export function ensureBucket(wrangler: Wrangler, bucket: string): boolean {
  if (wrangler.ask(["r2", "bucket", "info", bucket, "--json"], /\[code: 10006\]/) !== undefined) return false;
  wrangler.run(["r2", "bucket", "create", bucket, "--update-config=false"]);
  return true;
}
