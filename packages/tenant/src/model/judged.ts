import { failure } from "@quarters/protocol";
import { type Answer, type Caller, type ExecuteOptions, RuleEvaluation } from "@quarters/store";
import { requireStanding, type Session } from "../auth/session.ts";
import type { Tenant } from "../tenant.ts";
import { hasModel } from "./client.ts";
import { judge } from "./verdict.ts";

/** Times that the model is asked for one request, when the records keep changing under it. */
const MAX_ROUNDS = 3;
/** A refused batch that is not atomic is judged again write by write, up to this many, to spare the innocent ones. */
const MAX_APART = 20;
const MAX_WAITING = 100;

const waiting = new WeakMap<Tenant, number>();

/** Runs the work, and keeps it only if every write in it has its verdict. */
function attempt(
  tenant: Tenant,
  evaluation: RuleEvaluation,
  work: (options: ExecuteOptions) => Answer,
): Answer | undefined {
  evaluation.begin(tenant.store.log.seq);
  let answer: Answer | undefined;
  tenant.database.keepIf(() => {
    answer = work({ evaluation });
    return evaluation.pending.length === 0;
  });
  return evaluation.pending.length === 0 ? answer : undefined;
}

async function decide(tenant: Tenant, caller: Caller, { pending, verdicts }: RuleEvaluation): Promise<void> {
  const together = await judge(tenant, caller, pending);
  const isApart = together?.code === "rejected" && pending.length > 1 && pending.length <= MAX_APART;
  await Promise.all(
    pending.map(async (matter) => {
      const verdict = isApart ? await judge(tenant, caller, [matter]) : together;
      for (const key of matter.keys) verdicts.set(key, verdict);
    }),
  );
}

async function withVerdicts(
  tenant: Tenant,
  caller: Session,
  work: (options: ExecuteOptions) => Answer,
): Promise<Answer> {
  const evaluation = new RuleEvaluation();
  for (let round = 0; ; round++) {
    const answer = attempt(tenant, evaluation, work);
    if (answer) {
      tenant.settle();
      // Advisory rules refuse nothing, so nothing waits for them.
      if (evaluation.advisory.length > 0 && (waiting.get(tenant) ?? 0) < MAX_WAITING) {
        tenant.ctx.waitUntil(counted(tenant, judge(tenant, caller, evaluation.advisory)).then(() => tenant.settle()));
      }
      return answer;
    }
    if (round === MAX_ROUNDS)
      throw failure("conflict", "The records kept changing while the business rules were judged. Try again");
    if ((waiting.get(tenant) ?? 0) >= MAX_WAITING) {
      throw failure("unavailable", `${MAX_WAITING} writes are waiting for the model already`, { retryAfter: 2 });
    }
    await counted(tenant, decide(tenant, caller, evaluation));
    requireStanding(tenant, caller);
  }
}

function counted<Result>(tenant: Tenant, asking: Promise<Result>): Promise<Result> {
  waiting.set(tenant, (waiting.get(tenant) ?? 0) + 1);
  return asking.finally(() => waiting.set(tenant, (waiting.get(tenant) ?? 1) - 1));
}

/** Runs writes under the tenant's rules in prose. While the model thinks, the tenant serves its other requests. */
export function judged(
  tenant: Tenant,
  caller: Session,
  work: (options: ExecuteOptions) => Answer,
): Answer | Promise<Answer> {
  const hasProse = tenant.store.catalog.schema.businessRules.some((rule) => rule.function === undefined);
  return hasProse && hasModel(tenant) ? withVerdicts(tenant, caller, work) : work({});
}
