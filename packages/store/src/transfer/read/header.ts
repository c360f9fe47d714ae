import { excerpt, type ImportParameters, QuartersError } from "@quarters/protocol";
import { type Field, suggest } from "@quarters/schema";
import { memoizeByTable, type Table } from "../../catalog/table.ts";
import { fileError, ImportErrors } from "../errors.ts";
import { CsvParser, type CsvRow } from "./csv-parser.ts";
import type { Cell } from "./source.ts";

const SEPARATORS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|" };
/** The header is looked for among this many rows. */
const MAX_HEADER_SEARCH_ROWS = 30;

/** The column in which an export puts undeclared fields. */
export const EXTRA: Field = { name: "_extra", type: "json" };

export interface Header {
  separator: string;
  /** A space follows each separator. */
  isSpaced: boolean;
  line: number;
  /** One for each column, and undefined for a column without a name. */
  fields: (Field | undefined)[];
}

const normalizeName = (name: string): string => name.toLowerCase().replace(/[\s_\-\ufeff]/g, "");

/** A normalized name that two fields share matches neither. `Owner` and `Version` do not match the built-ins. */
const fieldsByNormalizedName = memoizeByTable((table) => {
  const fields = new Map<string, Field | undefined>();
  for (const { name, field } of table.columns) {
    if (!name.startsWith("_")) fields.set(normalizeName(name), fields.has(normalizeName(name)) ? undefined : field);
  }
  return fields;
});

function fieldNamed(table: Table, cell: Cell): Field | undefined {
  const name = cell?.trim() ?? "";
  return name === EXTRA.name
    ? EXTRA
    : (table.find(name)?.field ?? fieldsByNormalizedName(table).get(normalizeName(name)));
}

function firstRows(text: string, separator: string, isLast: boolean): CsvRow[] {
  const rows: CsvRow[] = [];
  try {
    for (const row of new CsvParser(separator).rows(text, isLast)) if (rows.push(row) === MAX_HEADER_SEARCH_ROWS) break;
  } catch (error) {
    // A wrong separator makes quotes look misplaced. With the right one, the real parse reports the error.
    if (!(error instanceof QuartersError)) throw error;
  }
  return rows;
}

function fieldsOf(table: Table, { line, cells }: CsvRow): Header["fields"] {
  const errors = new ImportErrors();
  const taken = new Set<string>();
  const fields = cells.map((cell) => {
    const name = cell?.trim();
    if (!name) return undefined;
    const field = fieldNamed(table, name) ?? (table.shape.settings.strictMode ? undefined : { name, type: "text" });
    if (!field) {
      const hint = suggest(name, [table.id.name, ...table.fields.map((column) => column.name)]);
      const message = `The column ${excerpt(name)} is not a field of ${table.entity.collection}.${hint}`;
      errors.add(line, [{ field: name.slice(0, 200), code: "unknown_field", message }]);
    } else if (taken.has(field.name)) {
      const message = `Two columns stand for ${excerpt(field.name)}`;
      errors.add(line, [{ field: field.name.slice(0, 200), code: "header", message }]);
    }
    if (field) taken.add(field.name);
    return field;
  });
  if (errors.rows > 0) throw errors.toError();
  return fields;
}

/** Finds the row and the separator that match the most field names. Rows above it are treated as a title. */
export function findHeader(table: Table, text: string, isLast: boolean, given: ImportParameters["separator"]): Header {
  let best: { separator: string; row: CsvRow; score: number } | undefined;
  for (const separator of given ? [SEPARATORS[given]] : Object.values(SEPARATORS)) {
    for (const row of firstRows(text, separator, isLast)) {
      const score = new Set(row.cells.flatMap((cell) => fieldNamed(table, cell) ?? [])).size;
      if (score > (best?.score ?? 0)) best = { separator, row, score };
    }
  }
  if (best) {
    const { separator, row } = best;
    const isSpaced = row.cells.length > 1 && row.cells.slice(1).every((cell) => cell?.startsWith(" "));
    return { separator, isSpaced, line: row.line, fields: fieldsOf(table, row) };
  }
  const names = table.fields.slice(0, 5).map(({ name }) => name);
  const message = `The file has no header: none of its first ${MAX_HEADER_SEARCH_ROWS} rows names a field of ${table.entity.collection}, such as ${names.join(", ")}`;
  throw fileError(1, "header", message);
}
