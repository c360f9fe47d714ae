import { CliError, EXIT } from "../cli-error.ts";
import { BRANCH_FLAGS, connect, connectSystem } from "../connection.ts";
import { PROJECT_FLAGS, readSchemaFile, withFunctions } from "../project/project.ts";
import { applyChange, LOSS_FLAGS, planLines, planOf, prepareChange } from "../schema/plan.ts";
import { checkRollout, planRollout, rollOut, rolloutPlanLines } from "../schema/rollout.ts";
import { defineCommand, defineGroup, type Values } from "./define.ts";
import { pull } from "./schema-pull.ts";

const FLAGS = {
  ...PROJECT_FLAGS,
  all: { description: "Every tenant, as a rollout, with the system key" },
  tenants: { value: "a,b", description: "These tenants, as a rollout, with the system key" },
  ...BRANCH_FLAGS,
} as const;

/** The tenants of a rollout, or `undefined` when the command targets one tenant. */
function rolloutOf({ all, tenants, tenant, branch }: Values<typeof FLAGS>): { tenants?: string[] } | undefined {
  if (!all && !tenants) return undefined;
  if (tenant || branch || (all && tenants)) {
    throw new CliError("--all and --tenants go neither together, nor with --tenant or --branch.", "usage");
  }
  return { tenants: tenants?.split(",").map((id) => id.trim()) };
}

const push = defineCommand({
  name: "schema push",
  summary: "Bundle the functions, show the plan, and apply the schema",
  flags: { ...LOSS_FLAGS, ...FLAGS },
  async run({ flags, out }) {
    const rollout = rolloutOf(flags);
    const schema = await withFunctions(await readSchemaFile(flags), flags);
    const consent = { isGiven: flags["allow-data-loss"] };
    if (rollout) await rollOut(connectSystem(flags), { schema, ...rollout }, consent, out);
    else await applyChange(await prepareChange(await connect(flags), schema), consent, out);
  },
});

const diff = defineCommand({
  name: "schema diff",
  summary: "Show what a push would change",
  flags: { check: { description: `Exit with ${EXIT.different} if anything would change` }, ...FLAGS },
  async run({ flags, out }) {
    const rollout = rolloutOf(flags);
    const schema = await withFunctions(await readSchemaFile(flags), flags);
    const plan = rollout
      ? await planRollout(connectSystem(flags), { schema, ...rollout })
      : await planOf(await prepareChange(await connect(flags), schema));
    const lines = "failed" in plan ? rolloutPlanLines(plan) : planLines(plan);
    out.result(plan, lines.join("\n"));
    if ("failed" in plan) checkRollout(plan);
    if (plan.changes.length === 0) out.say("Nothing to change.");
    else if (flags.check) process.exitCode = EXIT.different;
  },
});

export const schema = defineGroup("schema", "Push, pull or compare a schema", { push, pull, diff });
