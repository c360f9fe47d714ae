import type { CallStatus, ChangeType, Latency, UsageHour, UsageReport } from "@quarters/protocol";
import { Counters, type Tally } from "./counters.ts";

type Rows = [string[], Tally][];

const sum = (rows: Rows, member: 0 | 1 | 3 | 4 = 0): number => rows.reduce((all, [, tally]) => all + tally[member], 0);
const errorsIn = (rows: Rows): number => sum(rows.filter(([[status]]) => status === "error" || Number(status) >= 400));

function latencyOf([count, totalMs, maxMs]: Tally): Latency {
  return { meanMs: Math.round((totalMs / (count || 1)) * 100) / 100, maxMs };
}

function totalsOf(counters: Counters): Omit<UsageReport, "from" | "to" | "series"> {
  const [api, ai] = [counters.rows("api"), counters.rows("ai")];
  const [integrations, changes] = [counters.rows("integrations"), counters.rows("changes")];
  return {
    api: {
      requests: sum(api),
      errors: errorsIn(api),
      ...latencyOf([sum(api), sum(api, 1), Math.max(0, ...api.map(([, tally]) => tally[2])), 0, 0]),
      routes: api.map(([[status, route = ""], tally]) => {
        return { route, status: Number(status), requests: tally[0], ...latencyOf(tally) };
      }),
    },
    ai: {
      calls: sum(ai),
      errors: errorsIn(ai),
      promptTokens: sum(ai, 3),
      completionTokens: sum(ai, 4),
      models: ai.map(([[status, provider = "", model = "", executionType = "", userId], tally]) => {
        const [calls, , , promptTokens, completionTokens] = tally;
        const labels = { provider, model, executionType, userId: userId || null, status: status as CallStatus };
        return { ...labels, calls, promptTokens, completionTokens, ...latencyOf(tally) };
      }),
    },
    integrations: {
      calls: sum(integrations),
      errors: errorsIn(integrations),
      actions: integrations.map(([[status, integrationType = "", action = ""], tally]) => {
        return { integrationType, action, status: status as CallStatus, calls: tally[0], ...latencyOf(tally) };
      }),
    },
    changes: {
      total: sum(changes),
      collections: changes.map(([[changeType, collection = ""], [count]]) => {
        return { collection, changeType: changeType as ChangeType, count };
      }),
    },
  };
}

/** Adds up hours, which come oldest first, holding one of them at a time. */
export function reportOf(from: number, to: number, hours: Iterable<[number, Counters]>): UsageReport {
  const [all, series] = [new Counters(), [] as UsageHour[]];
  for (const [hour, counters] of hours) {
    const { api, ai, integrations, changes } = totalsOf(counters);
    all.addAll(counters);
    series.push({
      at: new Date(hour).toISOString(),
      requests: api.requests,
      errors: api.errors,
      promptTokens: ai.promptTokens,
      completionTokens: ai.completionTokens,
      integrationCalls: integrations.calls,
      changes: changes.total,
    });
  }
  return { from: new Date(from).toISOString(), to: new Date(to).toISOString(), ...totalsOf(all), series };
}
