import { excerpt, failure, faults, type LogEntry, parseJson, QuartersError } from "@quarters/protocol";
import { HostError, loadSandbox, type Sandbox, SandboxError } from "@quarters/sandbox";
import { own } from "@quarters/schema";
import { atomically, type Context, type Logic, type Members, SYSTEM_CALLER } from "@quarters/store";
import { hasModel } from "../model/client.ts";
import type { Tenant } from "../tenant.ts";
import { Allowance, FUNCTION_LIMITS, overLimit } from "./allowance.ts";
import { callDatabase } from "./database-calls.ts";
import { EFFECTS } from "./effects.ts";
import type { Work } from "./outbox.ts";

let sandbox: Sandbox | undefined;

/** Loading is the one step that cannot happen inside a transaction. Gives nothing to wait for once it has been done. */
export function prepareSandbox(): Promise<void> | undefined {
  if (sandbox) return undefined;
  return loadSandbox().then((loaded) => {
    sandbox = loaded;
  });
}

function loaded(): Sandbox {
  if (!sandbox) throw failure("unavailable", "The sandbox is still loading", { retryAfter: 1 });
  return sandbox;
}

/** Runs a tenant's functions in the sandbox, and answers what they ask of the tenant. */
export class Functions implements Logic {
  readonly #tenant: Tenant;

  constructor(tenant: Tenant) {
    this.#tenant = tenant;
  }

  get hasModel(): boolean {
    return hasModel(this.#tenant);
  }

  /** What to wait for before anything that may call a function. A tenant without functions never loads the sandbox. */
  prepare(): Promise<void> | undefined {
    return sandbox || this.#tenant.store.catalog.schema.functions === undefined ? undefined : prepareSandbox();
  }

  exportsOf(source: string): string[] {
    try {
      return loaded().exportsOf(source);
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      const message = `functions${error.line ? `, line ${error.line}` : ""}: ${error.message}`;
      throw faults("invalid", [{ field: "functions", code: error.kind, message }]);
    }
  }

  call(context: Context, name: string, members: Members): { value: string; record: string | undefined } {
    const { catalog, caller } = context;
    const given = Object.entries(members).map(([key, json]) => `"${key}":${json ?? "null"},`);
    try {
      if (!catalog.exports(name)) throw failure("rejected", `functions no longer exports ${excerpt(name)}`);
      if (context.depth >= FUNCTION_LIMITS.depth)
        throw overLimit(`call each other through hooks ${FUNCTION_LIMITS.depth} deep`);
      const use = Allowance.of(context);
      let inner: Context | undefined;
      return loaded().run({
        source: catalog.schema.functions as string,
        name,
        context: `{${given.join("")}"auth":${JSON.stringify(caller.user)}}`,
        budget: use.budget,
        host: (method, args) => {
          inner ??= context.as({ ...caller, isAdmin: true });
          const answer = this.#answer(inner, use, name, method, args);
          if (method.startsWith("db.")) context.evaluation?.recordRead(answer);
          return answer;
        },
      });
    } catch (error) {
      if (!(error instanceof SandboxError || error instanceof QuartersError)) throw error;
      const details = error instanceof SandboxError ? { line: error.line ?? null, trace: error.trace ?? null } : null;
      this.#tenant.journal.add({ kind: "function", level: "error", source: name, message: error.message, details });
      throw error instanceof QuartersError ? error : failure("rejected", error.message);
    }
  }

  defer(context: Context, name: string, collection: string, seq: number): void {
    const { user, actor } = context.caller;
    const chain = Allowance.of(context).chain + 1;
    if (chain > FUNCTION_LIMITS.chain)
      throw failure("rejected", `After-hooks may set each other off ${FUNCTION_LIMITS.chain} times in a row`);
    this.#tenant.outbox.add({ kind: "hook", target: name, collection, seq, user, actor, chain });
  }

  warn(source: string, message: string): void {
    this.#tenant.journal.add({ kind: "function", level: "warn", source, message });
  }

  /** The caller holds a transaction. Gives the share of an allowance that the hook has used. */
  runAfterHook({ target, collection, seq, user, actor, chain }: Extract<Work, { kind: "hook" }>): number {
    const { store } = this.#tenant;
    const context = store.context({ isAdmin: true, user, actor });
    const use = Allowance.of(context);
    use.chain = chain;
    this.call(context, target, { collection: JSON.stringify(collection), ...store.membersOf(seq) });
    return use.share;
  }

  /** Calls a function for a schedule or a fetch. Either may be told twice, and `key` makes the second do nothing. */
  runCallback(name: string, input: string, key: string): void {
    const context = this.#tenant.store.context(SYSTEM_CALLER);
    atomically(context, `callback ${this.#tenant.epoch} ${key}`, name, () => {
      this.call(context, name, { input });
      return { status: 200, body: "null" };
    });
  }

  /** A refusal of one call is the function's to catch. Going past a limit is not. */
  #answer(context: Context, use: Allowance, source: string, method: string, json: string): string {
    if (method === "log") {
      const [level, message] = JSON.parse(json) as [LogEntry["level"], string];
      this.#tenant.journal.add({ kind: "function", level, source, message });
      return "null";
    }
    const effect = own(EFFECTS, method);
    if (effect && ++use.effects > FUNCTION_LIMITS.effects)
      throw overLimit(`queue ${FUNCTION_LIMITS.effects} fetches, schedules and messages`);
    if (use.rows > FUNCTION_LIMITS.rows) throw overLimit(`touch ${FUNCTION_LIMITS.rows} rows`);
    try {
      const args = parseJson(json, "An argument") as unknown[];
      if (effect) return JSON.stringify(effect(this.#tenant, args));
      const count = (rows: number): void => {
        use.rows += rows;
      };
      return context.database.metered(() => callDatabase(context, method.slice("db.".length), args), count);
    } catch (error) {
      if (!(error instanceof QuartersError)) throw error;
      throw new HostError(error.message, { status: error.status, code: error.code, errors: error.errors });
    }
  }
}
