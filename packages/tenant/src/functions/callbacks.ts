import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import { atomically, raw, SYSTEM_CALLER } from "@quarters/store";
import type { Core } from "../core/core.ts";
import { SYSTEM } from "../core/writer.ts";
import type { FunctionLog } from "../logs/function-log.ts";
import type { ScheduledCall } from "../objects/alarm-object.ts";
import type { WorkHandler } from "../outbox/job.ts";
import type { Usage } from "../usage/usage.ts";
import { FunctionBudget } from "./budget.ts";
import type { FetchMeta } from "./effects.ts";
import type { HookWork } from "./runner.ts";

/** The changes whose after-hooks are still in the outbox, and will read them from the log. */
export const CHANGES_WITH_PENDING_HOOKS = raw("SELECT work ->> 'seq' FROM _outbox WHERE work ->> 'kind' = 'hook'");

interface Deps extends Pick<Core, "identity" | "store" | "writer"> {
  log: FunctionLog;
  usage: Usage;
}

/** Calls the functions that no request waits for: after-hooks, schedules, and the callbacks of fetches. */
export class Callbacks {
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  readonly afterHook: WorkHandler<HookWork> = {
    runOnce: ({ target, collection, seq, user, actor, chain }) => {
      const { store } = this.#deps;
      const context = store.context({ isAdmin: true, user, actor });
      const budget = FunctionBudget.of(context);
      budget.chain = chain;
      store.logic.call(context, target, { collection: JSON.stringify(collection), ...store.membersOf(seq) });
      return budget.share;
    },
  };

  onSchedule(call: ScheduledCall, key: string): void {
    if (call.epoch === this.#deps.identity.epoch) this.#call(call.function, call.input, key);
  }

  /** Gives a fetch's outcome to its callback. After a throw the proxy delivers it again later. */
  onFetch({ reqId, response, error, duration, meta }: ProxyFetchHandlerItem): void {
    const { identity, log, usage } = this.#deps;
    const { epoch, host, function: name } = meta as FetchMeta;
    if (epoch !== identity.epoch) return;
    if (name === undefined) {
      const fault =
        error?.message ?? (response && response.status >= 400 ? `it answered ${response.status}` : undefined);
      if (fault) log.warn("fetch", `The fetch ${reqId} to ${host} failed: ${fault}`);
    } else {
      const shown = response && {
        status: response.status,
        headers: Object.fromEntries(response.headers),
        body: new TextDecoder().decode(response.body),
      };
      this.#call(name, JSON.stringify({ reqId, response: shown, error: error?.message }), reqId);
    }
    // Counted last, so that a fetch counts once even if its callback throws and is called again.
    const status = response && response.status < 400 ? "success" : "error";
    usage.countIntegration({ integrationType: "fetch", action: host, durationMs: duration, status });
  }

  /** A callback may be delivered twice. `key` makes the second do nothing. */
  #call(name: string, input: string, key: string): void {
    const { identity, store, writer } = this.#deps;
    const context = store.context(SYSTEM_CALLER, { inTransaction: true });
    writer.write(SYSTEM, () =>
      atomically(context, `callback ${identity.epoch} ${key}`, name, () => {
        store.logic.call(context, name, { input });
        return { status: 200, body: "null" };
      }),
    );
  }
}
