// Every way in to a collection of the matrix, with what its answer must hold.
import { expect } from "vitest";
import { type Caller, ids } from "../kit.ts";
import { LOW, type Person, ROWS, type Rule, rightsOf } from "./world.ts";

interface Operation {
  op: string;
  collection: string;
  id?: string;
  data?: object;
  query?: Record<string, unknown>;
  onConflict?: string;
  idempotencyKey?: string;
}

/** `check` sees a success. A refusal is allowed only where `isGranted` is not true, and required where it is false. */
export interface Way {
  operation: Operation;
  isGranted?: boolean;
  check?: (body: any) => void;
}

/** Sends an operation by its own route. */
export function overRest(one: Caller, { op, collection, id, data, query, onConflict, idempotencyKey }: Operation) {
  const headers: Record<string, string> = idempotencyKey ? { "idempotency-key": idempotencyKey } : {};
  const routes: Record<string, [string, string, object?]> = {
    get: ["GET", `/${id}?${new URLSearchParams(query as Record<string, string>)}`],
    list: ["POST", "/_query", query],
    aggregate: ["POST", "/_aggregate", query],
    create: ["POST", onConflict ? `?onConflict=${onConflict}` : "", data],
    update: ["PATCH", `/${id}`, data],
    delete: ["DELETE", `/${id}`],
    restore: ["POST", `/${id}/restore`],
  };
  const [method, path, body] = routes[op]!;
  return one.send(method, `/data/${collection}${path}`, body, headers);
}

const PROBE = LOW.word.slice(0, 4);

export function readsOf(person: Person, rule: Rule): Way[] {
  const { name: collection } = rule;
  const rows = ROWS.map((row) => ({ id: row.id, ...rightsOf(person, rule, row) }));
  const live = rows.filter(({ read }) => read);
  const [readable, diaries] = [ids({ data: live }), ids({ data: live.filter(({ diary }) => diary) })];
  const isEditor = person.isAdmin || person.role === "editor";
  const ifAny = (list: unknown[]) => list.length > 0 || undefined;
  const ask = (op: string, query: Operation["query"], check?: Way["check"], isGranted?: boolean): Way => ({
    operation: { op, collection, query },
    check,
    isGranted,
  });
  const selects = (query: Operation["query"], expected: string[]) =>
    ask("list", query, (page) => expect(ids(page).sort()).toEqual(expected), ifAny(expected));
  const fromHub = (query: Operation["query"], check?: Way["check"], isGranted?: boolean): Way => ({
    operation: { op: "list", collection: "hub", query },
    check,
    isGranted,
  });
  const hubs = (where: object, expected: string[]) =>
    fromHub({ where }, (page) => expect(ids(page)).toEqual(expected), ifAny(expected));
  const expectRecord = (record: any) => {
    const { id, secret, diary } = rows.find((row) => row.id === record.id)!;
    const shown = [`mmtitle${id}`, secret ? `mmsecret${id}` : undefined, diary ? `mmdiary${id}` : undefined];
    expect([record.title, record.secret, record.diary]).toEqual(shown);
  };
  const expectRecords = (records: any[], expected = readable) => {
    expect(ids({ data: records })).toEqual(expected);
    records.forEach(expectRecord);
  };
  const [one, all, back, desks] = ["one", "all", "back", "desks"].map((end) => `${collection}_${end}`) as string[];
  const first = (found: string[]) => (found.length > 0 ? ["r1"] : []);

  return [
    ...rows.map(({ id, read }) => ({ operation: { op: "get", collection, id }, isGranted: read, check: expectRecord })),
    { operation: { op: "get", collection, id: "r5", query: { deleted: "include" } }, isGranted: rows[4]!.exists },
    ask("list", {}, (page) => expectRecords(page.data), ifAny(live)),
    ask("list", { count: true, limit: 1 }, (page) => expect(page.count).toBe(live.length), ifAny(live)),
    selects({ fields: "title", offset: 1 }, readable.slice(1)),
    selects({ deleted: "only" }, rows[4]!.exists ? ["r5"] : []),
    ask("list", { deleted: "include", sort: "title", count: true }),
    ...["title", "secret", "diary"].flatMap((field) => [
      selects({ where: { [field]: { startsWith: PROBE } } }, []),
      ask("list", { where: { $not: { [field]: { lt: "b" } } }, count: true }),
      ask("list", { sort: field, limit: 2 }),
      ask("list", { fields: field }),
      ask("aggregate", { groupBy: [field], select: { low: { min: field }, all: { count: field } } }),
    ]),
    ...(isEditor ? [] : [{ where: { secret: null } }, { sort: "secret" }, { fields: "secret" }]).map((query) =>
      ask("list", query, undefined, false),
    ),
    selects({ where: { diary: { startsWith: "mm" } } }, diaries),
    selects({ search: "mmtitle" }, readable),
    selects({ search: "mmdiary" }, diaries),
    selects({ search: "mmsecret" }, isEditor ? readable : []),
    selects({ search: PROBE, count: true }, []),
    ask(
      "aggregate",
      { select: { rows: { count: "*" }, sum: { sum: "amount" } } },
      ({ data: [{ rows: count, sum }] }) => expect([count, sum ?? 0]).toEqual([live.length, 100 * live.length]),
      ifAny(live),
    ),
    ask("aggregate", { select: { sum: { sum: "salary" }, mean: { avg: "salary" } } }),
    ask("list", { expand: `hub.${back},desk` }),
    fromHub(
      { expand: `${one},${all},${back}` },
      ({ data }) => {
        expectRecords(data.flatMap((hub: any) => hub._expand[one!] ?? []));
        expectRecords(data[0]._expand[all!]);
        expectRecords(data[0]._expand[back!]);
      },
      true,
    ),
    fromHub({ expand: desks }, ({ data }) => expectRecords(data[0]._expand[desks!], diaries), ifAny(diaries)),
    hubs({ [`${one}.title`]: { ne: null } }, readable),
    hubs({ [`${one}.diary`]: { ne: null } }, diaries),
    hubs({ [back!]: { some: {} } }, first(readable)),
    hubs({ [desks!]: { some: {} } }, first(diaries)),
    ...[one, all, back].flatMap((relation) => [
      ...["title", "secret", "diary"].map((field) => hubs({ [`${relation}.${field}`]: { startsWith: PROBE } }, [])),
      fromHub({ where: { $not: { [`${relation}.amount`]: { lt: 50 } } } }),
    ]),
    ...[all, back].map((relation) => fromHub({ where: { [relation!]: { every: { salary: { ne: 1 } } } } })),
  ];
}

export function writesOf(person: Person, rule: Rule): Way[] {
  const { name: collection } = rule;
  const isEditor = person.isAdmin === true || person.role === "editor";
  const ways = ROWS.flatMap((row): Way[] => {
    const { id } = row;
    const { read, write, exists } = rightsOf(person, rule, row);
    const isGranted = write && !row.isDeleted;
    const check = (isShown: boolean) => (body: any) =>
      isShown ? expect(body.title).toBe(`mmtitle${id}`) : expect(body).toEqual({ id });
    const update = (data: object, idempotencyKey?: string) => ({ op: "update", collection, id, data, idempotencyKey });
    const keyed = { operation: update({ note: "keyed" }, collection + id), isGranted };
    if (row.isDeleted)
      return [keyed, { operation: { op: "restore", collection, id }, isGranted: write, check: check(exists) }];
    return [
      { ...keyed, check: check(read) },
      // A visitor's repeat has only the id.
      { ...keyed, check: check(read && (person.isAdmin || person.uid !== undefined)) },
      { operation: { op: "create", collection, onConflict: "id", data: { id } }, isGranted, check: check(read) },
      // Guesses at hidden values: one that is unchanged, and a sum that is in range in only one world.
      { operation: update({ secret: LOW.word }), isGranted: isGranted && isEditor },
      { operation: update({ salary: { $inc: 500 }, note: 5 }), isGranted: false },
      { operation: { op: "delete", collection, id }, isGranted },
    ].filter(({ operation }) => !(isEditor && "secret" in ((operation as Operation).data ?? {})));
  });
  const made = { id: "new", creator: person.uid ?? null, assignee: "ann", team: "red", email: "cy@example.com" };
  const { read, write } = rightsOf(person, rule, { ...made, isDeleted: false });
  const { creator: _creator, ...data } = made;
  const isInOwnTeam = rule.name === "shared" && (person.teams ?? []).length > 0;
  return [
    ...ways,
    {
      operation: { op: "create", collection, data },
      isGranted: write || isInOwnTeam,
      check: (body) => expect(body.team).toBe(read || isInOwnTeam ? "red" : undefined),
    },
  ];
}
