import { failure, QuartersError } from "@quarters/protocol";
import type { BusinessRule, HookName } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Context } from "../request/context.ts";
import type { Members, WriteEvent } from "../request/logic.ts";
import { collectionJson } from "./before-write.ts";

const AFTER_HOOKS: Partial<Record<WriteEvent["event"], HookName>> = {
  create: "afterCreate",
  update: "afterUpdate",
  delete: "afterDelete",
};

export function refusedBy(rules: BusinessRule[], reason?: string): QuartersError {
  const named = rules.map(({ id, content }) => `${id}: ${content}`).join(" ");
  return failure("rejected", reason ? `${named} (${reason})` : named);
}

function isPublished(row: StoredRow | undefined): boolean {
  return row?.table.find("status") !== undefined && row.get("status") === "published";
}

/** Without a model, a natural-language rule cannot be enforced, so only an admin's write passes it. */
function checkModelRules(context: Context, write: WriteEvent, rules: BusinessRule[]): void {
  if (context.evaluation) {
    context.evaluation.recordWrite(context, write, rules);
    return;
  }
  const enforced = rules.find(({ advisory }) => !advisory);
  if (!enforced || context.caller.isAdmin) return;
  const detail = `The business rule ${enforced.id} cannot be judged. Set a model, give the rule a function, or mark it advisory`;
  throw failure("unavailable", detail, { retryAfter: 3600 });
}

/**
 * An advisory rule never rejects a write, even if it throws. Its error is logged and its own writes are rolled back.
 */
function passesAdvisoryRule(context: Context, name: string, args: Members): boolean {
  try {
    return context.database.transaction(() => context.logic.call(context, name, args)).value !== "false";
  } catch (error) {
    if (error instanceof QuartersError && error.code === "rejected") return false;
    throw error;
  }
}

/** Checks the most recently logged write against the business rules, and queues its after-hooks. */
export function afterWrite(context: Context, write: WriteEvent): void {
  const { catalog, logic } = context;
  const { event, row, before } = write;
  const { name, collection, hooks } = row.table.entity;
  const isPublishing = hooks.afterPublish !== undefined && isPublished(row) && !isPublished(before);
  const hook = AFTER_HOOKS[event];
  const after = [hook && hooks[hook], isPublishing ? hooks.afterPublish : undefined].filter(
    (functionName): functionName is string => functionName !== undefined && catalog.exports(functionName),
  );
  const rules = catalog.schema.businessRules.filter(({ entities }) => entities?.includes(name) ?? true);
  if (after.length + rules.length === 0) return;

  const { seq } = context.log;
  const args = {
    collection: collectionJson(row),
    event: `"${event}"`,
    record: row.toJson(),
    previous: before?.toJson(),
  };
  for (const rule of rules) {
    if (rule.function === undefined || rule.advisory) continue;
    if (logic.call(context, rule.function, args).value === "false") throw refusedBy([rule]);
  }
  // Advisory rules run last, so that a runaway one cannot use up the budget that the enforced rules need.
  for (const rule of rules) {
    if (rule.function === undefined || !rule.advisory || passesAdvisoryRule(context, rule.function, args)) continue;
    logic.warn(rule.function, `The advisory rule ${rule.id} does not hold for ${name} ${row.id}`);
  }
  const modelRules = rules.filter((rule) => rule.function === undefined);
  if (modelRules.length > 0 && !write.isCascade && context.depth === 0) checkModelRules(context, write, modelRules);
  for (const functionName of after) logic.defer(context, functionName, collection, seq);
}
