import type { PgType } from "../check/pg-types.ts";
import { SqlError, unsupported } from "../check/sql-error.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { FieldShape } from "./draft.ts";

export type Warn = (code: string, message: string) => void;

const { decimalDigits } = SCHEMA_LIMITS;
const TAKES_A_MODIFIER = ["varchar", "char", "timestamp", "timestamptz", "time", "interval", "double precision"];

function numeric([digits, scale = 0]: number[], warn: Warn): FieldShape {
  if (digits === undefined) return { type: "decimal" };
  if (digits < 1 || scale > digits)
    throw new SqlError("range", "must have at least one digit, and no more decimals than digits");
  const precision = scale < decimalDigits ? scale : undefined;
  if (digits > decimalDigits || precision === undefined) {
    const held =
      precision === undefined ? "is a floating-point number" : `holds ${decimalDigits - scale} before the point`;
    warn("narrower_type", `declares ${digits} digits, ${scale} of them decimals, but the field ${held}`);
    return { type: "decimal", precision };
  }
  const max = (10 ** digits - 1) / 10 ** scale;
  return { type: "decimal", precision, min: -max, max };
}

function scalar({ name, fieldType: type, modifiers }: PgType, warn: Warn): FieldShape {
  if (name === "numeric") return numeric(modifiers, warn);
  if (modifiers.length > (TAKES_A_MODIFIER.includes(name) ? 1 : 0)) {
    throw new SqlError("option", `has numbers in parentheses that ${name} does not take`);
  }
  if (name === "varchar") return { type, max: modifiers[0] };
  if (name === "char") return { type, max: modifiers[0] ?? 1 };
  if (name === "citext") return { type, caseInsensitive: true };
  if (name === "smallint") return { type, min: -(2 ** 15), max: 2 ** 15 - 1 };
  if (name === "integer") return { type, min: -(2 ** 31), max: 2 ** 31 - 1 };
  return name === "money" ? { type, precision: 2 } : { type };
}

/** The field that holds a PostgreSQL type's values, and no others. */
export function fieldOf(type: PgType, warn: Warn): FieldShape {
  if (type.isSerial) throw unsupported("a serial type outside the id", "There are no sequences: use integer");
  if (type.dimensions === 0) return scalar(type, warn);
  return { type: "array", items: { name: "items", ...fieldOf({ ...type, dimensions: type.dimensions - 1 }, warn) } };
}

/** The id is always text, whatever its attribute declares. */
export function idFieldOf(type: PgType, warn: Warn): FieldShape {
  if (type.dimensions === 0 && (type.fieldType === "integer" || type.fieldType === "bigint")) {
    warn(
      "text_id",
      "is an integer key, but ids are text: a whole number is read as its digits, and a generated id is a ULID",
    );
    return { type: "text" };
  }
  return fieldOf(type, warn);
}
