// Parsers for PostgreSQL's quoted literals.
import { parseArrayLiteral } from "pgsql-ast-parser";
import { parseTimestamp } from "../temporal.ts";
import { SqlError } from "./sql-error.ts";

const UNITS = { Y: "years?|yrs?", mon: "months?|mons?", W: "weeks?|w", D: "days?|d" };
const CLOCK_UNITS = { H: "hours?|hrs?|h", M: "minutes?|mins?|m", S: "seconds?|secs?|s" };

export function invalidLiteral(what: string, text: string): SqlError {
  return new SqlError("type", `has '${text.slice(0, 80)}' where ${what} is needed`);
}

export function booleanOf(text: string): boolean {
  if (/^(t|true|y|yes|on|1)$/i.test(text)) return true;
  if (/^(f|false|n|no|off|0)$/i.test(text)) return false;
  throw invalidLiteral("true or false", text);
}

/** A timestamp in its stored form. */
export function timestampOf(text: string): string | undefined {
  return parseTimestamp(text.replace(/ (UTC|GMT)$/i, "").replace(/ (?=[+-]\d)/, ""));
}

/** An interval such as `1 day 02:30` as an ISO 8601 duration. */
export function durationOf(text: string): string {
  if (/^-?P/.test(text)) return text;
  let rest = ` ${text.slice(0, 100).toLowerCase().trim()}`
    .replace(/ (\d+):(\d\d)(?::(\d\d))?$/, (_, hours, minutes, seconds = 0) => ` ${hours}h ${minutes}m ${seconds}s`)
    .replace(/^ (\d+)$/, " $1s");
  const take = (units: Record<string, string>): string => {
    let taken = "";
    for (const [letter, names] of Object.entries(units)) {
      const match = new RegExp(` (\\d{1,9}) ?(?:${names})(?= |$)`).exec(rest);
      if (!match) continue;
      rest = rest.replace(match[0], "");
      taken += `${Number(match[1])}${letter === "mon" ? "M" : letter}`;
    }
    return taken;
  };
  const [days, clock] = [take(UNITS), take(CLOCK_UNITS)];
  if (rest !== "") throw invalidLiteral("an interval such as '2 days 3 hours'", text);
  return `P${days}${clock && `T${clock}`}`;
}

/** The items of a flat array such as `{a,"b c"}`. */
export function itemsOf(text: string): string[] {
  if (/^\{\s*\}$/.test(text)) return [];
  try {
    const items = /^\{[^{]{1,1000}$/.test(text) ? parseArrayLiteral(text) : [null];
    if (items.every((item) => typeof item === "string" && !/^null$/i.test(item))) return items as string[];
  } catch {
    // Rejected below, like any other text that is not a flat array.
  }
  throw invalidLiteral("a flat array without nulls, such as '{a,b}',", text);
}
