const nested = (depth: number, wrap: (inner: unknown) => unknown) => Array.from({ length: depth }).reduce(wrap, 1);

const WORDS = `__proto__ constructor toString length id _rid _seq _owner _version _expand * - . .. $ $or $and $not $inc
  $set $auth eq in some every near has contains secret author.secret books.author.secret author books tags meta meta.0
  title price big at place type fields items entity default pattern required unique reference references array object
  json bigint decimal enum file geolocation timestamp sum avg min count 9223372036854775808 2024-02-30 NaN`.split(
  /\s+/,
);
const SCRAPS = [..."\"'`\\,;\t\n\r\0()[]{}%&=?*+|:.-", "\r\n", "\ufeff", "\ud800", "😀", "İ", "%00", "%ff", "--", "::"];
const NUMBERS = [0, -1, 1, 2, 0.5, 64, 1001, 2 ** 31, 2 ** 53 - 1, 2 ** 53, -(2 ** 63), 1e21, 1e308, 5e-324];
const SHAPES = [null, true, false, "", [], {}, [null], [[]], [{}], { "": null }, { toString: 1, valueOf: 1 }];
const LARGE = [
  "x".repeat(70_000),
  "a.".repeat(500),
  "(".repeat(900),
  Array.from({ length: 1200 }, (_, n) => n),
  nested(300, (inner) => [inner]),
  nested(300, ($not) => ({ $not })),
];

const isTree = (value: unknown): value is object => typeof value === "object" && value !== null;
const partsOf = (value: unknown): unknown[] => [value, ...(isTree(value) ? Object.values(value).flatMap(partsOf) : [])];

/** Small, seeded changes to valid inputs, which get further into a parser than noise does. */
export function mutator(seed: number) {
  let state = seed;
  function below(bound: number) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * bound);
  }
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)] as T;

  function text(valid: string) {
    const at = below(valid.length + 1);
    const [before, after, span] = [valid.slice(0, at), valid.slice(at), 1 + below(12)];
    return pick([
      () => before,
      () => before + after.slice(span),
      () => before + pick(SCRAPS) + after,
      () => before + pick(SCRAPS) + after.slice(1),
      () => before + after.replace(/\w+/, () => pick(WORDS)),
      () => before + after.replace(/\d+/, () => pick([...NUMBERS, "1e999", "9".repeat(400)]).toString()),
      () => before + after.slice(0, span).repeat(pick([2, 3, 500])) + after,
    ])();
  }

  function bytes(valid: string) {
    const changed = Buffer.from(text(valid), pick(["utf8", "utf8", "utf8", "latin1", "utf16le"] as const));
    if (below(4) === 0) changed[below(changed.length)] = below(256);
    return changed;
  }

  /** Replaces, drops, renames or adds one member, at any depth. */
  function once(valid: unknown): unknown {
    const parts = partsOf(valid);
    const other = () => pick(pick<unknown[]>([WORDS, WORDS, NUMBERS, SHAPES, SHAPES, parts, parts, SCRAPS, LARGE]));
    let countdown = below(parts.length);
    function change(value: unknown) {
      if (below(3) === 0) return other();
      if (typeof value === "string") return below(2) ? text(value) : pick(WORDS);
      if (!isTree(value)) return pick(NUMBERS);
      const entries = Object.entries(value);
      const at = below(entries.length);
      const added: [string, unknown] = [pick(WORDS), below(2) ? other() : (entries[at]?.[1] ?? null)];
      entries.splice(at, below(2), ...(below(3) ? [added] : []));
      return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
    }
    function walk(value: unknown): unknown {
      if (countdown-- === 0) return change(value);
      if (countdown < 0 || !isTree(value)) return value;
      if (Array.isArray(value)) return value.map(walk);
      return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, walk(member)]));
    }
    return walk(valid);
  }

  const value = (valid: unknown) => (below(4) ? once(valid) : once(once(valid)));
  /** Mostly well-formed JSON of the wrong shape, and sometimes broken JSON. */
  const json = (valid: unknown) => (below(8) ? JSON.stringify(value(valid)) : text(JSON.stringify(valid)));
  return { below, pick, text, bytes, value, json };
}

export type Mutator = ReturnType<typeof mutator>;
