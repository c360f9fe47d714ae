import { isObject } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";

/** The own fields that every record matching a valid filter must pass a test of, by one of these operators. */
export function testedColumns(table: Table, where: unknown, operators: string[]): Column[] {
  return Object.entries(isObject(where) ? where : {}).flatMap(([key, condition]): Column[] => {
    if (key === "$and")
      return ((condition ?? []) as unknown[]).flatMap((part) => testedColumns(table, part, operators));
    const column = table.find(key);
    const used = isObject(condition) && !("$auth" in condition) ? Object.keys(condition) : ["eq"];
    return column && column.storage !== "json" && used.some((operator) => operators.includes(operator)) ? [column] : [];
  });
}

/** The operators that no null passes, and that an index answers with one range. */
export const RANGE_OPERATORS = ["lt", "lte", "gt", "gte"];
