import { randomBytes } from "node:crypto";
import { CliError } from "../cli-error.ts";
import { SECRET_NAMES } from "../server/secrets.ts";
import type { Wrangler } from "./wrangler.ts";

/** Throws when unsure: a secret wrongly considered missing would be replaced, which invalidates every key. */
function presentSecrets(wrangler: Wrangler): string[] {
  const printed = wrangler.capture(["secret", "list", "--format", "json"], /Worker "[^"]+" not found/);
  if (printed === undefined) return [];
  try {
    const listed: { name?: unknown }[] = JSON.parse(printed.slice(printed.search(/^\[/m)));
    const names = listed.map(({ name }) => name);
    if (names.every((name) => typeof name === "string")) return names;
  } catch {
    // Falls through to the error below.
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

/** Returns whether it created the bucket. 10006 is Cloudflare's error code for a missing bucket. */
export function ensureBucket(wrangler: Wrangler, bucket: string): boolean {
  if (wrangler.capture(["r2", "bucket", "info", bucket, "--json"], /\[code: 10006\]/) !== undefined) return false;
  wrangler.run(["r2", "bucket", "create", bucket, "--update-config=false"]);
  return true;
}
