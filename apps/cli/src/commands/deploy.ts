import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CliError, messageOf } from "../cli-error.ts";
import { ensureBucket, missingSecrets } from "../deploy/resources.ts";
import { findWrangler, Wrangler } from "../deploy/wrangler.ts";
import { checkSystemKey, SECRET_NAMES } from "../server/secrets.ts";
import { readWorkerConfig } from "../server/worker-config.ts";
import type { Output } from "../terminal/output.ts";
import { defineCommand } from "./define.ts";

function readVariables(pairs: string[] = []): Record<string, string> {
  const entries = pairs.map((pair) => {
    const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw new CliError("--var must be NAME=value.", "usage");
    if (SECRET_NAMES.some((secret) => secret === name))
      throw new CliError(`${name} is a secret, and cannot be a --var.`, "usage");
    return [name, value];
  });
  return Object.fromEntries(entries);
}

function writeJson(folder: string, name: string, value: object): string {
  writeFileSync(join(folder, name), JSON.stringify(value), { mode: 0o600 });
  return join(folder, name);
}

/** Uploads the secrets together with the code, so the Worker never runs without them. */
function upload(wrangler: Wrangler, name: string, folder: string, out: Output): void {
  const given = process.env.QUARTERS_SYSTEM_KEY || undefined;
  checkSystemKey(given);
  const secrets = missingSecrets(wrangler, given);
  const madeBucket = ensureBucket(wrangler, name);
  const madeSecrets = Object.keys(secrets);
  const systemKey = given ? undefined : secrets.QUARTERS_SYSTEM_KEY;
  try {
    wrangler.run([
      "deploy",
      ...(madeSecrets.length > 0 ? ["--secrets-file", writeJson(folder, "secrets.json", secrets)] : []),
    ]);
  } catch (error) {
    if (!systemKey) throw error;
    throw new CliError(`${messageOf(error)} If the Worker was uploaded first, its system key is ${systemKey}`);
  }
  const lines = [
    `Deployed ${name}.`,
    madeBucket && `Made the bucket ${name}.`,
    madeSecrets.length > 0 && `Set ${madeSecrets.join(", ")}.`,
    systemKey && `Keep the system key, which is shown only this once: ${systemKey}`,
  ];
  out.result({ name, dryRun: false, madeBucket, madeSecrets, systemKey }, lines.filter(Boolean).join("\n"));
}

export const deploy = defineCommand({
  name: "deploy",
  summary: "Deploy Quarters to your Cloudflare account, with its secrets and bucket",
  flags: {
    name: { value: "name", description: "The name of the Worker and of its bucket (quarters)" },
    var: { value: "NAME=value", multiple: true, description: "Set a variable. Those set earlier stay" },
    "dry-run": { description: "Have wrangler check the bundle, without an account or a request" },
    wrangler: { value: "file", description: "Wrangler's script (that of the installed package)" },
  },
  async run({ flags, out }) {
    const base: ReturnType<typeof readWorkerConfig> & { name?: string } = readWorkerConfig();
    const name = flags.name ?? base.name ?? "quarters";
    if (!/^[a-z\d][a-z\d-]{1,61}[a-z\d]$/.test(name)) {
      throw new CliError("--name must be 3 to 63 lower-case letters, digits and inner hyphens.", "usage");
    }
    const vars = { ...base.vars, ...readVariables(flags.var) };
    const r2_buckets = base.r2_buckets?.map((bucket) => ({ ...bucket, bucket_name: name }));
    const script = flags.wrangler ?? findWrangler();
    for (const file of [script, base.main]) if (!existsSync(file)) throw new CliError(`${file} is missing.`);

    const folder = mkdtempSync(join(tmpdir(), "quarters-deploy-"));
    // Ctrl-C stops wrangler, while this process keeps running to delete the secrets file.
    process.on("SIGINT", () => {});
    try {
      const config = writeJson(folder, "wrangler.json", { ...base, name, vars, r2_buckets, keep_vars: true });
      const wrangler = new Wrangler(script, config);
      if (!flags["dry-run"]) return upload(wrangler, name, folder, out);
      wrangler.run(["deploy", "--dry-run"]);
      out.result({ name, dryRun: true }, `Wrangler takes the bundle for ${name}. Nothing was deployed.`);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
});
