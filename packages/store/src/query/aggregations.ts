import { excerpt } from "@quarters/protocol";
import { isObject, suggest } from "@quarters/schema";
import { type Column, selectExact, toJsonText } from "../catalog/column.ts";
import type { TableRow } from "../catalog/row.ts";
import { badQuery, resolveColumn, type Visibility } from "../filter/scope.ts";
import { raw, type Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { sortableColumn } from "./order.ts";

const FUNCTIONS = ["sum", "avg", "min", "max", "count"];
const AVERAGE_DECIMALS = 6;

/** One output column of an aggregate: what to select, what to sort by, and how to write it as JSON. */
export interface Output {
  select: Sql[];
  order: Sql[];
  render(values: SqlValue[]): string;
}

function plain(value: Sql): Output {
  return { select: [value], order: [value], render: ([result]) => JSON.stringify(result) };
}

/** An output that has the same type as the column. */
export function typedOutput(column: Column, value: Sql): Output {
  return {
    select: [selectExact(column.storage, value)],
    order: [column.collate(value)],
    render: ([stored = null]) => toJsonText(column.storage, stored),
  };
}

/** Formats an integer number of 10^-places units as a decimal. */
function decimalText(units: bigint, places: number): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, "0");
  const [whole, part] = [
    digits.slice(0, digits.length - places),
    digits.slice(digits.length - places).replace(/0+$/, ""),
  ];
  return `${units < 0n ? "-" : ""}${whole}${part && `.${part}`}`;
}

/**
 * An exact sum or average. A decimal is summed as an integer number of its smallest unit. SQLite's integer sum fails
 * beyond 64 bits, so the upper and lower 32 bits are summed separately and combined as a `bigint`.
 */
function exactSum(column: Column, value: Sql, isAverage: boolean): Output {
  const places = column.field.precision ?? 0;
  const units = column.storage === "real" ? sql`CAST(round(${value} * ${raw(`1e${places}`)}) AS INTEGER)` : value;
  const lower = sql`sum(${units} & 4294967295)`;
  const [high, low] = [sql`(sum(${units} >> 32) + (${lower} >> 32))`, sql`(${lower} & 4294967295)`];
  return {
    select: [sql`CAST(${high} AS TEXT)`, low, sql`count(${value})`],
    order: isAverage ? [sql`((${high} * 4294967296.0 + ${low}) / count(${value}))`] : [high, low],
    render([highDigits, lowBits, count]) {
      if (count === 0) return "null";
      const total = (BigInt(highDigits as string) << 32n) + BigInt(lowBits as number);
      if (column.storage !== "bigint") {
        return isAverage ? String(Number(total) / ((count as number) * 10 ** places)) : decimalText(total, places);
      }
      if (!isAverage) return `"${total}"`;
      return `"${decimalText((total * 10n ** BigInt(AVERAGE_DECIMALS)) / BigInt(count as number), AVERAGE_DECIMALS)}"`;
    },
  };
}

/** Compiles one member of `select`, such as `{sum: "price"}`. */
export function readAggregation(visibility: Visibility, row: TableRow, label: string, input: unknown): Output {
  const [[kind, name] = [], ...others] = isObject(input) ? Object.entries(input) : [];
  if (kind === undefined || others.length > 0 || typeof name !== "string") {
    throw badQuery(`select ${excerpt(label)} takes one function and a field, such as {"sum": "price"}`);
  }
  if (!FUNCTIONS.includes(kind))
    throw badQuery(`${excerpt(kind)} is not an aggregate function.${suggest(kind, FUNCTIONS)}`);
  if (kind === "count") {
    return plain(
      name === "*" ? raw("count(*)") : sql`count(${visibility.value(row, resolveColumn(visibility, row.table, name))})`,
    );
  }
  const { column, value } = sortableColumn(visibility, row, name);
  if (kind === "min" || kind === "max") return typedOutput(column, sql`${raw(kind)}(${column.collate(value)})`);
  if (column.storage === "text" || column.storage === "boolean")
    throw badQuery(`${kind} needs a number, and ${name} is none`);
  const isFloat = column.storage === "real" && column.field.precision === undefined;
  return isFloat ? plain(sql`${raw(kind)}(${value})`) : exactSum(column, value, kind === "avg");
}
