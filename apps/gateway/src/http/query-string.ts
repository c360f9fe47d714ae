import { excerpt, failure, LIMITS, type NestedQuery, parseJson } from "@quarters/protocol";
import { parseFlag } from "@quarters/protocol/shapes";
import { isObject, own, setOwn, suggest } from "@quarters/schema";
import type { RequestContext } from "./env.ts";

/** Brackets in one parameter's name: each level of a filter takes up to two, and its last condition up to four. */
const MAX_BRACKETS = 2 * LIMITS.whereDepth + 4;

type Tree = Record<string, unknown>;

function searchOf({ req }: RequestContext): Iterable<[string, string]> {
  const at = req.url.indexOf("?");
  return at < 0 ? [] : new URLSearchParams(req.url.slice(at));
}

/** Refuses an unknown or repeated parameter, since a misspelt `dryRun` must not turn into a real run. */
export function flatQuery(context: RequestContext, names: readonly string[]): Record<string, string> {
  const parameters: Record<string, string> = {};
  for (const [name, value] of searchOf(context)) {
    if (!names.includes(name))
      throw failure("bad_request", `This route has no parameter ${excerpt(name)}.${suggest(name, names)}`);
    if (Object.hasOwn(parameters, name)) throw failure("bad_request", `The parameter ${name} is given twice`);
    parameters[name] = value;
  }
  return parameters;
}

/** Puts `where[price][gte]=5` into a tree. A name that comes again, or ends in `[]`, makes a list. */
function insert(root: Tree, name: string, value: unknown): void {
  const path = /^[^[\]]+(\[[^[\]]*\])*$/.test(name) ? name.replaceAll("]", "").split("[") : [];
  if (path.length === 0) throw failure("bad_request", `The parameter ${excerpt(name)} is malformed`);
  if (path.length - 1 > MAX_BRACKETS) {
    throw failure("bad_request", `A filter may be nested at most ${LIMITS.whereDepth} levels deep`);
  }
  const isList = path.at(-1) === "" && path.pop() !== undefined;
  const last = path.pop() as string;
  let tree = root;
  for (const key of path) {
    if (own(tree, key) === undefined) setOwn(tree, key, {});
    const branch = own(tree, key);
    if (!isObject(branch)) throw failure("bad_request", `The parameter ${excerpt(name)} clashes with an earlier one`);
    tree = branch;
  }
  const earlier = own(tree, last);
  setOwn(tree, last, earlier === undefined && !isList ? value : [earlier ?? [], value].flat());
}

/** Makes lists of `$or[0]`, `in[0]` and their like. */
function withLists(value: unknown, key = ""): unknown {
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([name, member]) => [name, withLists(member, name)] as const);
  const isList = ["$and", "$or", "in", "nin"].includes(key) && entries.every(([name]) => /^\d+$/.test(name));
  return isList ? entries.map(([, member]) => member) : Object.fromEntries(entries);
}

/** A query from a URL. The tenant checks it; `hasTextValues` tells it to type the filter's values by the schema. */
export function nestedQuery(context: RequestContext): NestedQuery {
  let query: Tree | undefined;
  for (const [name, text] of searchOf(context)) {
    query ??= {};
    if (name === "count") insert(query, name, parseFlag(name, text));
    else insert(query, name, (name === "limit" || name === "offset") && /^-?\d+$/.test(text) ? Number(text) : text);
  }
  const hasTextValues = isObject(query?.where);
  if (query && hasTextValues) query.where = withLists(query.where);
  else if (typeof query?.where === "string") query.where = parseJson(query.where, "where");
  return { query, hasTextValues };
}
