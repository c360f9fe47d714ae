import type { Quarters, SchemaResult } from "@quarters/sdk";
import { describeTarget } from "../connection.ts";
import { confirm } from "../terminal/confirm.ts";
import { count, type Output } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";

export const LOSS_FLAGS = { "allow-data-loss": { description: "Drop stored values without asking" } } as const;

type Changes = Pick<SchemaResult["changes"][number], "description" | "dataLoss">[];

/** A schema change that can be dry-run and then applied. */
export interface Change {
  /** Describes the schema's tenant and branch, for prompts. */
  target(): Promise<string>;
  save(options: { dryRun?: boolean; allowDataLoss: boolean }): Promise<SchemaResult>;
}

export interface Consent {
  isGiven?: boolean;
  /** The advice to print when there is no terminal to prompt on. */
  remedy?: string;
  signal?: AbortSignal;
}

export function planLines({ changes, warnings }: { changes: Changes; warnings: { message: string }[] }): string[] {
  return [
    ...changes.map(({ description, dataLoss }) =>
      dataLoss ? `! ${description}: loses data in ${count(dataLoss, "record")}` : `  ${description}`,
    ),
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ];
}

/** Returns whether the change may drop data. Throws if the plan drops data and the user does not confirm. */
export async function confirmDataLoss(changes: Changes, target: Change["target"], consent: Consent): Promise<boolean> {
  const losses = changes.filter(({ dataLoss }) => dataLoss).map(({ description }) => description);
  if (consent.isGiven || losses.length === 0) return consent.isGiven === true;
  const warning = `This drops stored data of ${await target()} (${losses.join("; ")}).`;
  await confirm(warning, consent.remedy ?? "add --allow-data-loss", consent.signal);
  return true;
}

/** A change that saves `document`. It fails if someone changes the schema between the plan and the push. */
export async function prepareChange(app: Quarters, document: object): Promise<Change> {
  const { version } = await app.admin.schema.get();
  return {
    target: () => describeTarget(app),
    save: (options) => app.admin.schema.save(document, { ...options, version }),
  };
}

export function planOf(change: Change): Promise<SchemaResult> {
  return withProgress("Planning", () => change.save({ dryRun: true, allowDataLoss: true }));
}

/** Shows the plan, asks before data loss, and makes the change. */
export async function applyChange(change: Change, consent: Consent, out: Output): Promise<void> {
  const plan = await planOf(change);
  out.say(planLines(plan).join("\n"));
  const allowDataLoss = await confirmDataLoss(plan.changes, change.target, consent);
  const result = await withProgress("Applying", () => change.save({ allowDataLoss }));
  const { changes, version } = result;
  const done = changes.length > 0 ? `Applied ${count(changes.length, "change")}` : "Nothing to change";
  out.result(result, `${done}. The schema is at version ${version}.`);
}
