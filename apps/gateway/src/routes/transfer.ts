import { excerpt, failure, formatBytes, IMPORT_LIMITS, type ImportFormat, LIMITS } from "@quarters/protocol";
import { exportShape, importShape, parseShape } from "@quarters/protocol/shapes";
import { own } from "@quarters/schema";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import type { App, RequestContext } from "../env.ts";
import { drainBody } from "../http/body.ts";
import { flagOf, parametersOf, urlQueryOf } from "../http/parameters.ts";
import { forward, pathPart } from "./forward.ts";

const FORMATS: Record<string, ImportFormat> = {
  "text/csv": "csv",
  "text/tab-separated-values": "csv",
  "application/x-ndjson": "ndjson",
  "application/jsonl": "ndjson",
  "application/json": "json",
};

/** These come before the routes of records, which would take `_export` for an id. */
export const transferRoutes = new Hono<App>()
  .post("/data/:collection/_import", forward("records.import", uploadOrDrain))
  .get("/data/:collection/_export", forward("records.export", selection));

/** A refusal that is sent during an upload often reaches the client as a broken pipe, so the file is read first. */
async function uploadOrDrain(context: RequestContext): Promise<CommandInput<"records.import">> {
  try {
    return upload(context);
  } catch (error) {
    await drainBody(context, IMPORT_LIMITS.bytes + LIMITS.bodyBytes);
    throw error;
  }
}

function upload(context: RequestContext): CommandInput<"records.import"> {
  const { body, headers } = context.req.raw;
  const given = parametersOf(
    context,
    "onError",
    "onConflict",
    "dryRun",
    "encoding",
    "separator",
    "decimal",
    "dateOrder",
  );
  const type = (headers.get("content-type") ?? "").toLowerCase();
  const format = own(FORMATS, type.replace(/\s*;.*/, ""));
  if (!format) {
    const detail = `An import's Content-Type is text/csv, application/x-ndjson or application/json, not ${excerpt(type)}`;
    throw failure("bad_request", detail);
  }
  const encoding = given.encoding ?? /;\s*charset="?([^\s";]+)/.exec(type)?.[1];
  const parameters = parseShape(importShape, { ...given, encoding, dryRun: flagOf("dryRun", given.dryRun) });
  const bytes = Number(headers.get("content-length")) || undefined;
  if (bytes && bytes > IMPORT_LIMITS.bytes) {
    throw failure("too_large", `An import may take at most ${formatBytes(IMPORT_LIMITS.bytes)}`);
  }
  if (!body) throw failure("bad_request", "Send the file as the request's body");
  return { collection: pathPart(context, "collection"), format, parameters, stream: body, bytes };
}

function selection(context: RequestContext): CommandInput<"records.export"> {
  const { query: given = {}, hasTextValues } = urlQueryOf(context);
  const { format, limit, ...query } = parseShape(exportShape, given);
  return { collection: pathPart(context, "collection"), format, limit, query, hasTextValues };
}
