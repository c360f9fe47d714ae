import {
  excerpt,
  failure,
  type LogEntry,
  type Operation,
  parseJson,
  QuartersError,
  type User,
} from "@quarters/protocol";
import { operationShape, parseShape } from "@quarters/protocol/shapes";
import { HostError, SandboxError } from "@quarters/sandbox";
import { own } from "@quarters/schema";
import { type Context, execute, type Logic, type Members } from "@quarters/store";
import type { FunctionLog } from "../logs/function-log.ts";
import type { Outbox, Work } from "../outbox/outbox.ts";
import { FUNCTION_LIMITS, FunctionBudget, overLimit } from "./budget.ts";
import type { Effect } from "./effects.ts";
import { exportsOf, loadedSandbox } from "./sandbox.ts";

/** The arguments of each `ctx.db` method after the collection, as members of an operation. */
const ARGUMENTS: Record<string, (keyof Operation)[]> = {
  create: ["data"],
  get: ["id", "query"],
  list: ["query"],
  update: ["id", "data"],
  delete: ["id"],
  aggregate: ["query"],
};

/** Runs a `ctx.db` call as any other operation, and gives its answer as JSON. */
function callDatabase(context: Context, op: string, [collection, ...args]: unknown[]): string {
  const members = (ARGUMENTS[op] ?? []).map((name, at) => [name, args[at] ?? undefined]);
  // A reference that is not set leads to no record, which spares each function a test for it.
  if (op === "get" && (args[0] ?? null) === null) return "null";
  const operation = parseShape(operationShape, { op, collection, ...Object.fromEntries(members) }) as Operation;
  context.catalog.collection(operation.collection);
  try {
    return execute(context, operation).body;
  } catch (error) {
    if (op === "get" && error instanceof QuartersError && error.code === "not_found") return "null";
    throw error;
  }
}

/** An after-hook in the outbox. Its record is in the change log, under `seq`. */
export interface HookWork extends Work {
  kind: "hook";
  collection: string;
  seq: number;
  user: User | null;
  actor: string;
  /** Counts the after-hooks that led to this one. */
  chain: number;
}

interface Deps {
  log: FunctionLog;
  outbox: Outbox;
  effects: Record<string, Effect>;
  hasModel(): boolean;
}

/** Runs a tenant's functions in the sandbox for the store, and answers the calls that they make. */
export class FunctionRunner implements Logic {
  readonly exportsOf = exportsOf;
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  get hasModel(): boolean {
    return this.#deps.hasModel();
  }

  call(context: Context, name: string, members: Members): { value: string; record: string | undefined } {
    const { catalog, caller } = context;
    const given = Object.entries(members).map(([key, json]) => `"${key}":${json ?? "null"},`);
    try {
      if (!catalog.exports(name)) throw failure("rejected", `functions no longer exports ${excerpt(name)}`);
      if (context.depth >= FUNCTION_LIMITS.depth)
        throw overLimit(`call each other through hooks ${FUNCTION_LIMITS.depth} deep`);
      const budget = FunctionBudget.of(context);
      let inner: Context | undefined;
      return loadedSandbox().run({
        source: catalog.schema.functions as string,
        name,
        context: `{${given.join("")}"auth":${JSON.stringify(caller.user)}}`,
        budget: budget.sandbox,
        host: (method, args) => {
          inner ??= context.as({ ...caller, isAdmin: true });
          const answer = this.#hostCall(inner, budget, name, method, args);
          if (method.startsWith("db.")) context.evaluation?.recordRead(answer);
          return answer;
        },
      });
    } catch (error) {
      if (!(error instanceof SandboxError || error instanceof QuartersError)) throw error;
      const details = error instanceof SandboxError ? { line: error.line ?? null, trace: error.trace ?? null } : null;
      this.#deps.log.add({ kind: "function", level: "error", source: name, message: error.message, details });
      throw error instanceof QuartersError ? error : failure("rejected", error.message);
    }
  }

  defer(context: Context, name: string, collection: string, seq: number): void {
    const { user, actor } = context.caller;
    const chain = FunctionBudget.of(context).chain + 1;
    if (chain > FUNCTION_LIMITS.chain)
      throw failure("rejected", `After-hooks may set each other off ${FUNCTION_LIMITS.chain} times in a row`);
    this.#deps.outbox.add<HookWork>({ kind: "hook", target: name, collection, seq, user, actor, chain });
  }

  warn(source: string, message: string): void {
    this.#deps.log.warn(source, message);
  }

  /** The function may catch the refusal of one call. It cannot catch going past a limit. */
  #hostCall(context: Context, budget: FunctionBudget, source: string, method: string, json: string): string {
    if (method === "log") {
      const [level, message] = JSON.parse(json) as [LogEntry["level"], string];
      this.#deps.log.add({ kind: "function", level, source, message });
      return "null";
    }
    const effect = own(this.#deps.effects, method);
    if (effect && ++budget.effects > FUNCTION_LIMITS.effects)
      throw overLimit(`queue ${FUNCTION_LIMITS.effects} fetches, schedules and messages`);
    if (budget.rows > FUNCTION_LIMITS.rows) throw overLimit(`touch ${FUNCTION_LIMITS.rows} rows`);
    try {
      const args = parseJson(json, "An argument") as unknown[];
      if (effect) return JSON.stringify(effect(context, args));
      const count = (rows: number): void => {
        budget.rows += rows;
      };
      return context.database.metered(() => callDatabase(context, method.slice("db.".length), args), count);
    } catch (error) {
      if (!(error instanceof QuartersError)) throw error;
      throw new HostError(error.message, { status: error.status, code: error.code, errors: error.errors });
    }
  }
}
