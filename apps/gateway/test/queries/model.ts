// A plain evaluator of filters and sorts, written from docs/queries.md. It shares no code with the store.

export type Item = Record<string, any>;
export type World = Record<"book" | "author" | "label", Item[]>;
type Kind = keyof World;

const RELATIONS: Record<Kind, Record<string, { to: Kind; via?: string; isList?: boolean }>> = {
  book: { author: { to: "author" }, labels: { to: "label", isList: true } },
  author: { mentor: { to: "author" }, books: { to: "book", via: "author" } },
  label: { books: { to: "book", via: "labels" } },
};

const isObject = (value: unknown): value is Item => typeof value === "object" && !!value && !Array.isArray(value);
const fold = (text: string) => text.toLowerCase().replaceAll("ς", "σ");

/** The value that a field's comparisons go by. */
function comparable(field: string, value: any) {
  if (value === null || value === undefined) return null;
  if (field === "big") return BigInt(value);
  if (field === "at") return Date.parse(value);
  return field === "code" ? value.replace(/[A-Z]/g, (letter: string) => letter.toLowerCase()) : value;
}

function order(a: any, b: any): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  return typeof a === "string" ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : Number(a > b) - Number(a < b);
}

function meters(a: Item, b: Item): number {
  const [from, to] = [a, b].map(({ lat, lng }) => {
    const [up, around] = [(lat * Math.PI) / 180, (lng * Math.PI) / 180];
    return [Math.cos(up) * Math.cos(around), Math.cos(up) * Math.sin(around), Math.sin(up)];
  }) as [number[], number[]];
  return 2 * 6_371_008.8 * Math.asin(Math.hypot(...from.map((value, at) => value - to[at]!)) / 2);
}

function logic(where: Item, test: (key: string, condition: any) => boolean): boolean {
  return Object.entries(where).every(([key, condition]) => {
    if (key === "$not") return !logic(condition, test);
    if (key === "$and") return condition.every((part: Item) => logic(part, test));
    return key === "$or" ? condition.some((part: Item) => logic(part, test)) : test(key, condition);
  });
}

function quantified(operator: string, members: any[], test: (member: any) => boolean): boolean {
  return operator === "every" ? members.every(test) : members.some(test) === (operator === "some");
}

const operators = (condition: unknown) => Object.entries(isObject(condition) ? condition : { eq: condition });

function passes(field: string, value: any, operator: string, given: any): boolean {
  const elements = Array.isArray(value) ? value : [];
  switch (operator) {
    case "eq":
      return comparable(field, value) === comparable(field, given);
    case "ne":
      return !passes(field, value, "eq", given);
    case "in":
      return given.some((one: unknown) => passes(field, value, "eq", one));
    case "nin":
      return !passes(field, value, "in", given);
    case "contains":
      return typeof value === "string" && fold(value).includes(fold(given));
    case "startsWith":
    case "endsWith":
      return typeof value === "string" && fold(value)[operator](fold(given));
    case "near":
      return isObject(value) && meters(value, given) <= given.meters;
    case "has":
      return elements.includes(given);
    case "some":
    case "every":
    case "none":
      return quantified(operator, elements, (element) =>
        logic(given, (key, condition) =>
          ["a", "b"].includes(key) ? inside("", element, [key], condition) : passes("", element, key, condition),
        ),
      );
  }
  const [a, b] = [comparable(field, value), comparable(field, given)];
  if (a === null || b === null || typeof a !== typeof b) return false;
  const sign = order(a, b);
  return { lt: sign < 0, lte: sign <= 0, gt: sign > 0, gte: sign >= 0 }[operator]!;
}

function inside(field: string, root: any, path: string[], condition: unknown): boolean {
  const value = path.reduce((at, key) => (typeof at === "object" ? at?.[key] : null) ?? null, root ?? null);
  return operators(condition).every(([operator, given]) => passes(field, value, operator, given));
}

function follows(world: World, kind: Kind, item: Item | undefined, [name, ...rest]: string[], condition: any): boolean {
  const relation = RELATIONS[kind][name!];
  if (!relation) return inside(name!, item?.[name!], rest, condition);
  const { to, via, isList } = relation;
  const lists = (holder: Item | undefined, key: string, target?: Item) => [holder?.[key]].flat().includes(target?.id);
  const related = world[to].filter((other) => item && (via ? lists(other, via, item) : lists(item, name!, other)));
  if (rest.length > 0) {
    const reached = via || isList ? related : [related[0]];
    return reached.some((other) => follows(world, to, other, rest, condition));
  }
  return operators(condition).every(([operator, given]) =>
    ["some", "every", "none"].includes(operator)
      ? quantified(operator, related, (other) => matches(world, to, other, given))
      : passes(name!, item?.[name!] ?? null, operator, given),
  );
}

export function matches(world: World, kind: Kind, item: Item, where: Item): boolean {
  return logic(where, (key, condition) => follows(world, kind, item, key.split("."), condition));
}

/** Sorts items that are given in creation order. */
export function sorted(items: Item[], keys: string[]): Item[] {
  return (keys.at(-1)?.startsWith("-") ? items.toReversed() : items).toSorted((a, b) => {
    for (const key of keys) {
      const field = key.replace("-", "");
      const sign = order(comparable(field, a[field]), comparable(field, b[field]));
      if (sign !== 0) return key === field ? sign : -sign;
    }
    return 0;
  });
}
