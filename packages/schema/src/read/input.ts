import { SCHEMA_LIMITS } from "../limits.ts";
import { suggest } from "../suggest.ts";
import type { Fault } from "../validate/checker.ts";
import { isObject, own } from "../values.ts";

const NAME = /^[A-Za-z][A-Za-z0-9_]*$/;

/**
 * A value at one path in a schema document. Each reader returns the value, or records an error at this path and returns
 * undefined, so that reading continues and all errors are found in one pass. An absent value is not an error.
 */
export class Input {
  readonly value: unknown;
  readonly path: string;
  readonly faults: Fault[];

  constructor(value: unknown, path = "", faults: Fault[] = []) {
    this.value = value ?? undefined;
    this.path = path;
    this.faults = faults;
  }

  get isPresent(): boolean {
    return this.value !== undefined;
  }

  fault(code: string, message: string): undefined {
    if (this.faults.length >= SCHEMA_LIMITS.faults) return;
    this.faults.push({ field: this.path, code, message: `${this.path || "The schema"} ${message}` });
  }

  /** Wraps another value, whose errors are reported at this path. */
  withValue(value: unknown): Input {
    return new Input(value, this.path, this.faults);
  }

  get(key: string): Input {
    return this.#child(key, isObject(this.value) ? own(this.value, key) : undefined);
  }

  required(): this {
    if (!this.isPresent) this.fault("required", "is required");
    return this;
  }

  /** True for an object. Keys that are not listed are errors. */
  object(keys?: readonly string[]): boolean {
    if (!isObject(this.value)) return this.#expected("an object") ?? false;
    for (const key of keys ? Object.keys(this.value) : []) {
      if (!keys?.includes(key)) this.get(key).fault("unknown_key", `is not a known key.${suggest(key, keys ?? [])}`);
    }
    return true;
  }

  entries(max: number): [string, Input][] {
    const keys = this.object() ? Object.keys(this.value as object) : [];
    return this.#bounded(keys, max).map((key) => [key, this.get(key)]);
  }

  list(max: number): Input[] {
    if (!Array.isArray(this.value)) return this.#expected("an array") ?? [];
    return this.#bounded(this.value, max).map((item, at) => this.#child(String(at), item).required());
  }

  text(max: number = SCHEMA_LIMITS.textLength): string | undefined {
    if (typeof this.value !== "string" || !this.value.isWellFormed()) return this.#expected("text");
    return this.value.length <= max ? this.value : this.fault("limit", `may have at most ${max} characters`);
  }

  /** A name that is safe as an identifier in SQL and in generated code. */
  name(): string | undefined {
    const text = this.text(SCHEMA_LIMITS.nameLength);
    if (text === undefined || NAME.test(text)) return text;
    const fixed = text.replace(/\W+/g, "_").replace(/^[\d_]+/, "");
    return this.fault(
      "name",
      `must start with a letter and hold only letters, digits and "_".${suggest(text, fixed ? [fixed] : [])}`,
    );
  }

  boolean(): boolean | undefined {
    return typeof this.value === "boolean" ? this.value : this.#expected("true or false");
  }

  /** A whole number past 2^53 stays a `bigint`, as it is when a stored model is loaded, so a bound is never rounded. */
  number(): number | undefined {
    const { value } = this;
    if (typeof value === "bigint") return value as unknown as number;
    return typeof value === "number" && Number.isFinite(value) ? value : this.#expected("a number");
  }

  integer(min: number, max: number): number | undefined {
    const { value } = this;
    const fits = typeof value === "number" && Number.isInteger(value) && value >= min && value <= max;
    return fits ? value : this.#expected(`a whole number from ${min} to ${max}`);
  }

  oneOf<Name extends string>(names: readonly Name[], what: string): Name | undefined {
    const text = this.text();
    if (text === undefined || names.includes(text as Name)) return text as Name | undefined;
    return this.fault("unknown_name", `names no known ${what}: "${text.slice(0, 80)}".${suggest(text, names)}`);
  }

  #expected(what: string): undefined {
    if (this.isPresent) this.fault("type", `must be ${what}`);
  }

  #bounded<Item>(items: Item[], max: number): Item[] {
    if (items.length > max) this.fault("limit", `may have at most ${max} entries, and has ${items.length}`);
    return items.slice(0, max);
  }

  #child(key: string, value: unknown): Input {
    const step = key.slice(0, 100);
    return new Input(value, this.path ? `${this.path}.${step}` : step, this.faults);
  }
}

/** Reports each name that repeats an earlier one, ignoring case, since SQLite ignores case in names. */
export function checkDistinct(named: [name: string, input: Input][], what: string): void {
  const seen = new Map<string, string>();
  for (const [name, input] of named) {
    const earlier = seen.get(name.toLowerCase());
    if (earlier === undefined) seen.set(name.toLowerCase(), name);
    else input.fault("duplicate", `repeats the ${what} "${earlier}". Names must differ by more than case`);
  }
}
