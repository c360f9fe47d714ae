// @module-tag slow
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { newTenant, system, type TestTenant } from "../kit.ts";
import { rename, SCHEMA } from "./kit.ts";
import { breaksRules, evolve, type Model, type NextField, type NextSchema, samplesOf, TYPES } from "./model.ts";

const SEED = 20_240_115;
const RUNS = 25;
const STEPS = 14;
const NAMES = ["a", "b", "order", "index", "value", "rowid", "constructor", "true"];

/** Random choices, drawn from fast-check's seed. */
function dice(generate: fc.GeneratorValue) {
  const below = (bound: number) => generate(() => fc.noBias(fc.nat(bound - 1)));
  return {
    oneIn: (odds: number) => below(odds) === odds - 1,
    pick: <T>(from: readonly T[]) => from[below(from.length)]!,
  };
}
type Dice = ReturnType<typeof dice>;

function nextSchema({ oneIn, pick }: Dice, old: Model): NextSchema {
  const fields: NextField[] = old.fields.filter(() => !oneIn(10)).map((field) => ({ ...field, was: field.name }));
  const freeName = () => pick(NAMES.filter((name) => !fields.some((field) => field.name === name)));
  while (fields.length < 3 || (fields.length < 6 && oneIn(3))) {
    const type = pick(TYPES);
    fields.push({ name: freeName(), type, default: oneIn(2) ? pick(samplesOf(type)) : undefined });
  }
  for (const field of fields) {
    if (oneIn(5)) field.name = freeName();
    if (oneIn(5)) Object.assign(field, { type: pick(TYPES), default: undefined });
    for (const rule of ["required", "unique", "index"] as const) if (oneIn(12)) field[rule] = !field[rule];
    field.searchable = field.type === "text" && oneIn(2);
    if (field.type === "json") field.unique = field.index = undefined;
  }
  return {
    collection: pick(["item", "order"]),
    softDelete: old.softDelete !== oneIn(4),
    timestamps: old.timestamps !== oneIn(6),
    fields: oneIn(3) ? fields.toReversed() : fields,
  };
}

async function changeSchema({ admin }: TestTenant, random: Dice, old: Model, version: number): Promise<Model> {
  const next = nextSchema(random, old);
  const moved = next.fields.filter(({ was, name }) => was !== undefined && was !== name);
  // By way of spare names, since fields may swap. A new field may also take the name of one that goes.
  const replaced = old.fields.filter(({ name }) => !next.fields.some(({ was }) => was === name));
  const changes = [
    ...replaced.map(({ name }) => rename(name, `gone_${name}`)),
    ...moved.map(({ was }) => rename(was!, `was_${was}`)),
    ...moved.map(({ was, name }) => rename(`was_${was}`, name)),
  ];
  const document = {
    name: "Item",
    tableName: next.collection,
    softDelete: next.softDelete,
    timestamps: next.timestamps,
    fields: Object.fromEntries(next.fields.map(({ name, was: _was, ...field }) => [name, field])),
    migrations: [{ version, changes }],
  };
  const [allowDataLoss, dryRun] = [!random.oneIn(3), version > 0 && random.oneIn(6)];
  const { status, body } = await admin.send(
    "PUT",
    `${SCHEMA}?allowDataLoss=${allowDataLoss}&dryRun=${dryRun}`,
    document,
  );
  const { model, losses, isInvalid } = evolve(old, next);
  const isLossRefused = !allowDataLoss && Object.keys(losses).length > 0;
  expect(status, JSON.stringify({ old, document, body })).toBe(isLossRefused ? 409 : isInvalid ? 422 : 200);
  if (status !== 200) return old;
  const planned = body.changes.filter((change: any) => change.dataLoss);
  expect(planned.map(({ field, type, dataLoss }: any) => [field ?? type, dataLoss]).sort()).toEqual(
    Object.entries(losses).sort(),
  );
  return dryRun ? old : model;
}

async function writeRecord({ admin }: TestTenant, { oneIn, pick }: Dice, old: Model, id: string): Promise<Model> {
  const live = old.rows.filter((row) => !row.deleted);
  const target = live.length > 0 && oneIn(2) ? pick(live) : undefined;
  const path = `/data/${old.collection}${target ? `/${target.id}` : ""}`;
  if (target && oneIn(2)) {
    await admin.del(path);
    const rows = old.rows.map((row) => (row === target ? { ...row, deleted: true } : row));
    return { ...old, rows: rows.filter((row) => old.softDelete || !row.deleted) };
  }
  const values = Object.fromEntries(
    old.fields.map(({ name, type, required }) => [name, !required && oneIn(4) ? null : pick(samplesOf(type))]),
  );
  const rows = target
    ? old.rows.map((row) => (row === target ? { ...row, values } : row))
    : [...old.rows, { id, deleted: false, values }];
  const { status } = await admin.send(target ? "PUT" : "POST", path, { id: target?.id ?? id, ...values });
  expect(status).toBe(breaksRules({ ...old, rows }) ? 409 : target ? 200 : 201);
  return status === 409 ? old : { ...old, rows };
}

async function expectStored({ admin }: TestTenant, { collection, softDelete, rows }: Model): Promise<void> {
  const stored = await admin.all(collection, softDelete ? { deleted: "include" } : {});
  const plain = stored.map(
    ({ id, deleted = false, _version, _owner, created_at, updated_at, deleted_at, ...values }) => [
      id,
      deleted,
      Object.entries(values).sort(),
    ],
  );
  expect(plain).toEqual(rows.map(({ id, deleted, values }) => [id, deleted, Object.entries(values).sort()]));
}

test("no sequence of schema changes loses or alters a value, unless its plan says so", async () => {
  const property = fc.asyncProperty(fc.gen(), async (generate) => {
    const [random, tenant] = [dice(generate), await newTenant()];
    let model: Model = { collection: "item", softDelete: false, timestamps: true, fields: [], rows: [] };
    for (let step = 0; step < STEPS; step++) {
      model = await changeSchema(tenant, random, model, step);
      if (random.oneIn(10)) await tenant.evict();
      await expectStored(tenant, model);
      if (!random.oneIn(3)) model = await writeRecord(tenant, random, model, `r${step}`);
    }
    await expectStored(tenant, model);
    await system.del(`/system/tenants/${tenant.id}`);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
});
