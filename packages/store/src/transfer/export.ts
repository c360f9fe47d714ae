import { type ExportFormat, failure, LIMITS, type Page, parseExact } from "@quarters/protocol";
import { own, stringifyExact } from "@quarters/schema";
import type { Caller } from "../access/caller.ts";
import type { Column } from "../catalog/column.ts";
import { TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { badQuery, parseNameList } from "../filter/scope.ts";
import { execute } from "../pipeline/execute.ts";
import { Context, type StoreDeps } from "../request/context.ts";
import { FALSE } from "../sql/fragment.ts";
import { escapeFormula } from "./formula-escape.ts";
import { EXTRA } from "./read/header.ts";

type Fields = Record<string, unknown>;

export interface ExportRequest {
  collection: string;
  format: ExportFormat;
  /** The maximum number of records in the whole export. */
  limit?: number;
  query: Fields;
  hasTextValues?: boolean;
}

interface Serializer {
  header: string;
  lineOf(record: Fields): string;
}

const NDJSON: Serializer = { header: "", lineOf: (record) => `${stringifyExact(record)}\n` };
/** Includes other locales' separators, so that no spreadsheet splits the cell and finds a formula inside it. */
const NEEDS_QUOTES = /^$|[",;\t\r\n]|^\s|\s$/;

function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function cellOf({ storage }: Column, value: unknown): string {
  if (value === null || value === undefined) return "";
  if (storage === "text" && typeof value === "string") return quoted(escapeFormula(value));
  return storage === "json" || typeof value === "object" ? quoted(stringifyExact(value)) : String(value);
}

function csvSerializer({ access }: Context, table: Table, fields: string[]): Serializer {
  const row = new TableRow(table);
  const columns =
    fields.length > 0
      ? [...new Set([table.id, ...fields.map((name) => table.column(name))])]
      : table.columns.filter((column) => !column.isHashed && access.fieldRule("read", column, row) !== FALSE);
  const hasExtras = fields.length === 0 && table.layout.hasExtras;
  return {
    header: `${[...columns, ...(hasExtras ? [EXTRA] : [])].map(({ name }) => name).join(",")}\r\n`,
    lineOf(record) {
      const cells = columns.map((column) => cellOf(column, own(record, column.name)));
      if (hasExtras) {
        const extras = Object.entries(record).filter(([name]) => !table.find(name));
        cells.push(extras.length > 0 ? quoted(stringifyExact(Object.fromEntries(extras))) : "");
      }
      return `${cells.join(",")}\r\n`;
    },
  };
}

/**
 * Yields the text of an export, a page at a time. Each page is read lazily, as a list with the caller's permissions.
 *
 * @example
 * for (const text of exportRecords(store, caller, { collection: "posts", format: "csv", query: {} })) send(text);
 */
export function* exportRecords(deps: StoreDeps, caller: Caller, request: ExportRequest): Generator<string> {
  const { collection, format, query, hasTextValues } = request;
  const unsupported = ["cursor", "offset", "count", ...(format === "csv" ? ["expand"] : [])].find(
    (name) => name in query,
  );
  if (unsupported) throw badQuery(`An export as ${format} takes no ${unsupported}`);
  const { catalog } = deps;
  let serializer: Serializer | undefined;
  let cursor: string | null | undefined;
  for (let left = request.limit ?? Number.POSITIVE_INFINITY; left > 0 && cursor !== null; ) {
    if (deps.catalog !== catalog) throw failure("conflict", "The schema changed during the export");
    const context = new Context(deps, caller, { hasTextValues });
    const limit = Math.min(left, LIMITS.pageRecords);
    const { body } = execute(context, { op: "list", collection, query: { ...query, limit, cursor } });
    const { data, next } = parseExact(body) as Page<Fields>;
    const isFirst = serializer === undefined;
    // The list operation has already validated the field names.
    serializer ??=
      format === "csv"
        ? csvSerializer(context, catalog.collection(collection), parseNameList(query.fields as string))
        : NDJSON;
    [cursor, left] = [next, left - data.length];
    yield (isFirst ? serializer.header : "") + data.map(serializer.lineOf).join("");
  }
}
