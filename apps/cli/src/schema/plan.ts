import type { Quarters, SchemaResult } from "@quarters/sdk";
import { targetOf } from "../connection.ts";
import { confirm } from "../terminal/confirm.ts";
import { count, type Output } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";

export const LOSS_FLAGS = { "allow-data-loss": { about: "Drop stored values without asking" } } as const;

type Changes = Pick<SchemaResult["changes"][number], "description" | "dataLoss">[];

/** A schema change that can be tried and then made. */
export interface Change {
  /** Says in words whose schema it is. */
  target(): Promise<string>;
  save(options: { dryRun?: boolean; allowDataLoss: boolean }): Promise<SchemaResult>;
}

export interface Consent {
  isGiven?: boolean;
  /** What to do where nobody can be asked. */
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

/** Whether the change may drop data. Fails if the plan does, and nobody agrees. */
export async function agreeToLoss(changes: Changes, target: Change["target"], consent: Consent): Promise<boolean> {
  const losses = changes.filter(({ dataLoss }) => dataLoss).map(({ description }) => description);
  if (consent.isGiven || losses.length === 0) return consent.isGiven === true;
  const danger = `This drops stored data of ${await target()} (${losses.join("; ")}).`;
  await confirm(danger, consent.remedy ?? "add --allow-data-loss", consent.signal);
  return true;
}

/** Saves a document, unless someone changes the schema between the plan and the push. */
export async function changeTo(app: Quarters, document: object): Promise<Change> {
  const { version } = await app.admin.schema.get();
  return { target: () => targetOf(app), save: (options) => app.admin.schema.save(document, { ...options, version }) };
}

export function planOf(change: Change): Promise<SchemaResult> {
  return withProgress("Planning", () => change.save({ dryRun: true, allowDataLoss: true }));
}

/** Shows the plan, asks before data loss, and makes the change. */
export async function carryOut(change: Change, consent: Consent, out: Output): Promise<void> {
  const plan = await planOf(change);
  out.say(planLines(plan).join("\n"));
  const allowDataLoss = await agreeToLoss(plan.changes, change.target, consent);
  const result = await withProgress("Applying", () => change.save({ allowDataLoss }));
  const { changes, version } = result;
  const done = changes.length > 0 ? `Applied ${count(changes.length, "change")}` : "Nothing to change";
  out.result(result, `${done}. The schema is at version ${version}.`);
}
