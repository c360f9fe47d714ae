import { parseBody } from "@quarters/protocol";
import { aiUsageShape, integrationUsageShape, parseShape, reportsShape, sqlShape } from "@quarters/protocol/shapes";
import { listAudit, runSql } from "@quarters/store";
import type { z } from "zod";
import { forAdmin, json, type Newest, SUCCESS } from "../commands/command.ts";
import type { ArchiveKind } from "./archives.ts";

function reportsIn<Report>(body: ArrayBuffer, shape: z.ZodType<Report>): Report[] {
  const given = parseBody(body);
  return parseShape(reportsShape(shape, given), given, "invalid");
}

export const oversightCommands = {
  sql: forAdmin<{ body: ArrayBuffer }>(({ store }, session, { body }) =>
    json(runSql(store, session, parseShape(sqlShape, parseBody(body)))),
  ),

  "audit.list": forAdmin<Newest & { collection?: string; id?: string }>(({ store }, _session, { before, ...query }) => {
    return { status: 200, body: listAudit(store, { ...query, from: before }) };
  }),

  "usage.get": forAdmin<{ hours: number }>(({ usage }, _session, { hours }) => json(usage.recent(hours))),

  "usage.ai": forAdmin<{ body: ArrayBuffer }>(({ usage }, _session, { body }) => {
    for (const report of reportsIn(body, aiUsageShape)) usage.countModel(report);
    return SUCCESS;
  }),

  "usage.integrations": forAdmin<{ body: ArrayBuffer }>(({ usage }, _session, { body }) => {
    for (const report of reportsIn(body, integrationUsageShape)) usage.countIntegration(report);
    usage.flushSoon();
    return SUCCESS;
  }),

  "archives.list": forAdmin<Newest & { kind: ArchiveKind }>(({ archives }, _session, { kind, limit, before }) =>
    json(archives.list(kind, limit, before)),
  ),

  "archives.download": forAdmin<{ kind: ArchiveKind; name: string }>(
    async ({ archives }, _session, { kind, name }) => ({
      status: 200,
      chunks: await archives.open(kind, name),
      headers: { "content-disposition": `attachment; filename="${name}"` },
    }),
  ),
};
