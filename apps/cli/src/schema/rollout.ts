import type { NewRollout, Quarters, Rollout } from "@quarters/sdk";
import { CliError } from "../cli-error.ts";
import { paginate } from "../connection.ts";
import { count, type Output } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";
import { type Consent, confirmDataLoss, planLines } from "./plan.ts";

/** A rollout, with each distinct step summed over its tenants. */
export interface Summary extends Rollout {
  changes: { description: string; tenants: number; dataLoss: number }[];
  warnings: { message: string }[];
}

async function run({ system: { rollouts } }: Quarters, request: NewRollout): Promise<Summary> {
  const { id } = await rollouts.start(request);
  const rollout = await withProgress(request.dryRun ? "Planning" : "Rolling out", (report) =>
    rollouts.wait(id, {
      interval: 200,
      onProgress: ({ applied, failedCount, skipped, total }) => report(applied + failedCount + skipped, total),
    }),
  );
  const [steps, warned] = [new Map<string, Summary["changes"][number]>(), new Set<string>()];
  for await (const { changes = [], warnings = [] } of paginate((paging) => rollouts.results(id, paging))) {
    for (const { message } of warnings) warned.add(message);
    for (const { description, dataLoss = 0 } of changes) {
      const step = steps.get(description) ?? { description, tenants: 0, dataLoss: 0 };
      steps.set(description, { description, tenants: step.tenants + 1, dataLoss: step.dataLoss + dataLoss });
    }
  }
  return { ...rollout, changes: [...steps.values()], warnings: [...warned].map((message) => ({ message })) };
}

function failureLines({ failed }: Rollout, verb: string): string[] {
  return failed.map(({ tenant, problem }) => `${tenant} ${verb}: ${problem.detail}`);
}

export function rolloutPlanLines(plan: Summary): string[] {
  const changes = plan.changes.map(({ description, tenants, dataLoss }) => ({
    description: `${description} (${count(tenants, "tenant")})`,
    dataLoss,
  }));
  return [...planLines({ ...plan, changes }), ...failureLines(plan, "would fail")];
}

export function planRollout(operator: Quarters, request: NewRollout): Promise<Summary> {
  return run(operator, { ...request, dryRun: true, allowDataLoss: true });
}

export function checkRollout({ failedCount, total, dryRun }: Rollout): void {
  if (failedCount > 0)
    throw new CliError(`${failedCount} of ${count(total, "tenant")} ${dryRun ? "would fail" : "failed"}.`);
}

/** Shows the plan for many tenants, asks before data loss, and rolls it out. */
export async function rollOut(operator: Quarters, request: NewRollout, consent: Consent, out: Output): Promise<void> {
  const plan = await planRollout(operator, request);
  out.say(rolloutPlanLines(plan).join("\n"));
  const target = async (): Promise<string> => `tenants at ${operator.client.baseUrl}`;
  const result = await run(operator, {
    ...request,
    allowDataLoss: await confirmDataLoss(plan.changes, target, consent),
  });
  const done = `The schema is in ${result.applied} of ${count(result.total, "tenant")}.`;
  out.result(result, [...failureLines(result, "failed"), done].join("\n"));
  checkRollout(result);
}
