import { z } from "zod";
import type { FieldError } from "../problem.ts";
import { fieldErrorShape } from "../shapes/components.ts";
import { parseShape } from "../shapes/parse.ts";
import { flag, nestedQuery, query, returns, returnsStream, streamBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

export type ImportFormat = "csv" | "ndjson" | "json";

export type ExportFormat = "csv" | "ndjson";

/** The parameters of `POST /data/:collection/_import`. The last four settle what a file leaves open. */
export interface ImportParameters {
  /** `skip` leaves out bad rows and stores the rest. By default one bad row stops all. */
  onError?: "abort" | "skip";
  /** The id, a unique field, or the fields of a unique index. A row that matches a record updates it. */
  onConflict?: string;
  /** Gives the same answer, and stores nothing. */
  dryRun?: boolean;
  /** A label of the Encoding Standard, such as `windows-1251`. */
  encoding?: string;
  separator?: "comma" | "semicolon" | "tab" | "pipe";
  decimal?: "point" | "comma";
  /** Whether `03/04/2024` has its day or its month first. */
  dateOrder?: "dmy" | "mdy";
}

/** A fault of a file. `line` is where its row starts, counted from 1. */
export interface ImportError extends FieldError {
  line: number;
}

export interface ImportResult {
  /** The rows that created or updated a record. */
  imported: number;
  skipped: number;
  /** Why rows were skipped, up to the limit. */
  errors: ImportError[];
}

const importShape = z.strictObject({
  onError: z.enum(["abort", "skip"]).optional(),
  onConflict: z.string().min(1).max(1000).optional(),
  dryRun: flag("dryRun", "Gives the same answer, and stores nothing"),
  encoding: z.string().min(1).max(40).optional(),
  separator: z.enum(["comma", "semicolon", "tab", "pipe"]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
}) satisfies z.ZodType<ImportParameters>;

/** What an export takes beside the members of a query, which a list checks. */
const exportShape = z.looseObject({
  format: z.enum(["csv", "ndjson"]).default("ndjson"),
  limit: z.int().min(1).optional(),
});

export const transferRoutes = {
  "records.import": {
    method: "POST",
    path: "/data/:collection/_import",
    access: "admin",
    summary: "Import a CSV, NDJSON or JSON file",
    requires: ["create"],
    input: {
      query: query(importShape),
      body: streamBody(["text/csv", "application/x-ndjson", "application/json"], {}),
    },
    output: returns<ImportResult>(() =>
      z.object({ imported: z.int(), skipped: z.int(), errors: z.array(fieldErrorShape().extend({ line: z.int() })) }),
    ),
  },
  "records.export": {
    method: "GET",
    path: "/data/:collection/_export",
    access: "tenant",
    summary: "Export records as CSV or NDJSON",
    requires: ["list"],
    input: {
      query: nestedQuery(
        ({ query: given = {}, hasTextValues }) => {
          const { format, limit, ...query } = parseShape(exportShape, given);
          return { format, limit, query, hasTextValues };
        },
        () => {
          const text = z.string().optional();
          const deleted = z.enum(["include", "only"]).optional();
          return exportShape.extend({ where: text, search: text, sort: text, fields: text, deleted });
        },
      ),
    },
    output: returnsStream(["application/x-ndjson", "text/csv"]),
  },
} as const satisfies RouteTable;
