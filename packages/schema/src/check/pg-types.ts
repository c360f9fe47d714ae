import type { DataTypeDef } from "pgsql-ast-parser";
import type { FieldTypeName } from "../field-types/index.ts";
import { suggest } from "../suggest.ts";
import { SqlError } from "./sql-error.ts";

/** Each PostgreSQL type that a field can hold: the field's type, then its name and its aliases. */
const TYPES: [FieldTypeName, string, ...string[]][] = [
  ["text", "text"],
  ["text", "varchar", "character varying"],
  ["text", "char", "character", "bpchar"],
  ["text", "citext"],
  ["uuid", "uuid"],
  ["integer", "smallint", "int2", "smallserial", "serial2"],
  ["integer", "integer", "int", "int4", "serial", "serial4"],
  ["bigint", "bigint", "int8", "bigserial", "serial8"],
  ["decimal", "numeric", "decimal"],
  ["decimal", "money"],
  ["decimal", "real", "float4"],
  ["decimal", "double precision", "float8", "float"],
  ["boolean", "boolean", "bool"],
  ["timestamp", "timestamp", "timestamp without time zone"],
  ["timestamp", "timestamptz", "timestamp with time zone"],
  ["date", "date"],
  ["time", "time", "time without time zone"],
  ["duration", "interval"],
  ["json", "json"],
  ["jsonb", "jsonb"],
];

export interface PgType {
  /** The same for all aliases. */
  name: string;
  fieldType: FieldTypeName;
  /** The numbers in parentheses. */
  modifiers: number[];
  dimensions: number;
  isSerial: boolean;
}

function lookUp(typeName: string, modifiers: number[], dimensions: number): PgType {
  const found = TYPES.find((entry) => entry.includes(typeName, 1));
  if (!found) {
    const hint = suggest(
      typeName,
      TYPES.flatMap((entry) => entry.slice(1)),
    );
    throw new SqlError("unknown_name", `names no supported PostgreSQL type: "${typeName.slice(0, 80)}".${hint}`);
  }
  return { name: found[1], fieldType: found[0], modifiers, dimensions, isSerial: typeName.includes("serial") };
}

/** Reads a type as a column declares it, such as `numeric(10, 2)` or `text[]`. */
export function readPgType(text: string): PgType {
  const modifiers = /\(\s*(\d{1,9})\s*(?:,\s*(\d{1,9})\s*)?\)/.exec(text);
  const words = text.replace(modifiers?.[0] ?? "", " ").split(/\[\d*\]|\barray\b/i);
  const typeName = words.join(" ").trim().replace(/\s+/g, " ").toLowerCase();
  return lookUp(typeName, modifiers?.slice(1).filter(Boolean).map(Number) ?? [], words.length - 1);
}

/** The type that a cast names. */
export function castTarget(type: DataTypeDef, dimensions = 0): PgType {
  if (type.kind === "array") return castTarget(type.arrayOf, dimensions + 1);
  return lookUp(type.name, type.config ?? [], dimensions);
}
