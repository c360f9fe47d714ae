import { failure, QuartersError } from "@quarters/protocol";
import type { BusinessRule, HookName } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Context } from "../request/context.ts";
import type { Members, Written } from "../request/logic.ts";
import { collectionOf } from "./before-write.ts";

const AFTER_HOOKS: Partial<Record<Written["event"], HookName>> = {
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

/** Without a model, a rule in prose cannot be upheld, so only an admin's write passes it. */
function judgeProse(context: Context, written: Written, rules: BusinessRule[]): void {
  if (context.evaluation) {
    context.evaluation.note(context, written, rules);
    return;
  }
  const binding = rules.find(({ advisory }) => !advisory);
  if (!binding || context.caller.isAdmin) return;
  const detail = `The business rule ${binding.id} cannot be judged. Set a model, give the rule a function, or mark it advisory`;
  throw failure("unavailable", detail, { retryAfter: 3600 });
}

/** An advisory rule never refuses, not even by throwing. Its error is in the log, and its own writes are undone. */
function holdsAsAdvice(context: Context, name: string, members: Members): boolean {
  try {
    return context.database.transaction(() => context.logic.call(context, name, members)).value !== "false";
  } catch (error) {
    if (error instanceof QuartersError && error.code === "rejected") return false;
    throw error;
  }
}

/** Holds the write that was logged last to the business rules, and queues its after-hooks. */
export function afterWrite(context: Context, written: Written): void {
  const { catalog, logic } = context;
  const { event, row, before } = written;
  const { name, collection, hooks } = row.table.entity;
  const isPublishing = hooks.afterPublish !== undefined && isPublished(row) && !isPublished(before);
  const hook = AFTER_HOOKS[event];
  const after = [hook && hooks[hook], isPublishing ? hooks.afterPublish : undefined].filter(
    (called): called is string => called !== undefined && catalog.exports(called),
  );
  const rules = catalog.schema.businessRules.filter(({ entities }) => entities?.includes(name) ?? true);
  if (after.length + rules.length === 0) return;

  const { seq } = context.log;
  const members = {
    collection: collectionOf(row),
    event: `"${event}"`,
    record: row.toJson(),
    previous: before?.toJson(),
  };
  for (const rule of rules) {
    if (rule.function === undefined || rule.advisory) continue;
    if (logic.call(context, rule.function, members).value === "false") throw refusedBy([rule]);
  }
  // These come last, so that one which runs away uses up nothing that the others need.
  for (const rule of rules) {
    if (rule.function === undefined || !rule.advisory || holdsAsAdvice(context, rule.function, members)) continue;
    logic.warn(rule.function, `The advisory rule ${rule.id} does not hold for ${name} ${row.id}`);
  }
  const prose = rules.filter((rule) => rule.function === undefined);
  if (prose.length > 0 && !written.isCascade && context.depth === 0) judgeProse(context, written, prose);
  for (const called of after) logic.defer(context, called, collection, seq);
}
