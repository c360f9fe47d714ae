import { excerpt, failure, formatBytes, IMPORT_LIMITS, type ImportFormat } from "@quarters/protocol";
import { own } from "@quarters/schema";
import type { Handlers } from "../router/handler.ts";

const FORMATS: Record<string, ImportFormat> = {
  "text/csv": "csv",
  "text/tab-separated-values": "csv",
  "application/x-ndjson": "ndjson",
  "application/jsonl": "ndjson",
  "application/json": "json",
};

export const transferHandlers: Handlers<"records.import" | "records.export"> = {
  "records.import"({ collection, stream, ...parameters }, { context, tenant }) {
    const { headers } = context.req.raw;
    const type = (headers.get("content-type") ?? "").toLowerCase();
    const format = own(FORMATS, type.replace(/\s*;.*/, ""));
    if (!format) {
      const detail = `An import's Content-Type is text/csv, application/x-ndjson or application/json, not ${excerpt(type)}`;
      throw failure("bad_request", detail);
    }
    parameters.encoding ??= /;\s*charset="?([^\s";]{1,40})/.exec(type)?.[1];
    const bytes = Number(headers.get("content-length")) || undefined;
    if (bytes && bytes > IMPORT_LIMITS.bytes) {
      throw failure("too_large", `An import may take at most ${formatBytes(IMPORT_LIMITS.bytes)}`);
    }
    if (!stream) throw failure("bad_request", "Send the file as the request's body");
    return tenant.forward("records.import", { collection, format, parameters, stream, bytes });
  },

  "records.export": (input, { tenant }) => tenant.forward("records.export", input),
};
