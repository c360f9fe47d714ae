import type { CheckNode } from "@quarters/schema";
import type { Row } from "../catalog/row.ts";
import { foldCase } from "../filter/case-fold.ts";
import { NULL, type Sql, sql } from "../sql/fragment.ts";
import { OPERATORS } from "./operators.ts";

/** A check's tree as SQL about a row. Its literals are bound, and its columns are looked up in the table. */
export function compileCondition(row: Row, node: CheckNode): Sql {
  if ("column" in node) return row.value(row.table.column(node.column));
  if ("value" in node) return node.value === null ? NULL : sql`${node.value}`;
  const args = node.args.map((argument) => compileCondition(row, argument));
  const [first = NULL, second = NULL] = args;
  if (node.op !== "foldedGlob") return OPERATORS[node.op](first, second, args);
  const folded = foldCase(first, String(second.values[0]));
  return sql`(${folded.value} GLOB ${folded.text})`;
}
