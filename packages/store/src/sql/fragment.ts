/** A value that SQLite binds or returns. Integers beyond 2^53 are passed as text. */
export type SqlValue = string | number | null;

/** A piece of SQL with the values of its `?` placeholders. Caller input only ever appears among the values. */
export class Sql {
  readonly text: string;
  readonly values: readonly SqlValue[];

  constructor(text: string, values: readonly SqlValue[] = []) {
    this.text = text;
    this.values = values;
  }
}

/** These constants are compared by identity, which allows constant folding before SQLite sees a condition. */
export const TRUE = new Sql("1");
export const FALSE = new Sql("0");
export const NULL = new Sql("NULL");
export const NOTHING = new Sql("");

/**
 * SQLite's planner inspects the value of a bare `?` after `=` or LIMIT, and must then recompile the statement on every
 * run. The unary plus leaves the value unchanged, but hides it from the planner.
 */
const PLACEHOLDER = "+?";

/** Builds SQL. A nested fragment is spliced in, and anything else is bound. */
export function sql(strings: TemplateStringsArray, ...parts: (Sql | SqlValue)[]): Sql {
  let text = strings[0] as string;
  const values: SqlValue[] = [];
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] as Sql | SqlValue;
    if (part instanceof Sql) {
      text += part.text;
      for (const value of part.values) values.push(value);
    } else {
      text += PLACEHOLDER;
      values.push(part);
    }
    text += strings[at + 1];
  }
  return new Sql(text, values);
}

/** Trusted SQL text. Never pass caller input. */
export function raw(text: string): Sql {
  return new Sql(text);
}

/** A quoted identifier. The schema reader only accepts names of this form, and this checks that again. */
export function identifier(name: string): Sql {
  if (!/^\w+$/.test(name)) throw new Error(`Not a safe SQL name: ${name}`);
  return new Sql(`"${name}"`);
}

export function join(parts: readonly Sql[], separator = ", "): Sql {
  if (parts.length === 1) return parts[0] as Sql;
  return new Sql(
    parts.map((part) => part.text).join(separator),
    parts.flatMap((part) => part.values),
  );
}

/** The position that splits the parts' text most evenly. */
function middleOf(parts: Sql[]): number {
  let left = parts.reduce((sum, { text }) => sum + text.length, 0) / 2;
  const middle = parts.findIndex(({ text }) => {
    left -= text.length;
    return left < -text.length / 2;
  });
  return middle < 0 ? parts.length - 1 : Math.max(middle, 1);
}

/**
 * SQLite limits expressions to a depth of 100, and a flat chain of n terms has depth n. A tree balanced by text length
 * has a depth of about log n, and keeps a term that is already deep near the root.
 */
function balanced(parts: Sql[], operator: Sql): Sql {
  if (parts.length === 1) return parts[0] as Sql;
  const half = parts.length === 2 ? 1 : middleOf(parts);
  return sql`(${balanced(parts.slice(0, half), operator)} ${operator} ${balanced(parts.slice(half), operator)})`;
}

function combine(parts: Sql[], operator: Sql, identity: Sql, absorbing: Sql): Sql {
  if (parts.includes(absorbing)) return absorbing;
  const rest = parts.filter((part) => part !== identity);
  return rest.length === 0 ? identity : balanced(rest, operator);
}

const AND = raw("AND");
const OR = raw("OR");

export function and(...parts: Sql[]): Sql {
  return combine(parts, AND, TRUE, FALSE);
}

export function or(...parts: Sql[]): Sql {
  return combine(parts, OR, FALSE, TRUE);
}

/** The exact complement. SQL's NOT leaves NULL as NULL, which would lose the rows that contain null. */
export function not(condition: Sql): Sql {
  if (condition === TRUE) return FALSE;
  return condition === FALSE ? TRUE : sql`((${condition}) IS NOT 1)`;
}

/**
 * A subquery for IN or EXISTS. SQLite counts the depth of a subquery's WHERE again for each enclosing subquery, unless
 * it is in a FROM clause. The planner flattens the wrapper.
 */
export function subquery(value: Sql, from: Sql, where: Sql): Sql {
  return sql`(SELECT * FROM (SELECT ${value} FROM ${from} WHERE ${where}))`;
}

/** A list as one bound value, for the right side of IN. */
export function listOf(values: readonly SqlValue[]): Sql {
  return sql`(SELECT j.value FROM json_each(${JSON.stringify(values)}) j)`;
}
