import { expectTypeOf } from "vitest";
import { createBackflow, createClient, type Increment, type LooseRecord } from "../index.ts";

interface Track {
  id: string;
  name: string;
  plays: number;
  remix: string | null;
}

interface Schema {
  tracks: {
    record: Track;
    create: { name: string };
    update: { plays?: number | Increment };
    relations: { remix: { collection: "tracks"; many: false } };
  };
}

const typed = createClient<Schema>({ baseUrl: "", clientKey: "" });
const tracks = typed.collection("tracks");
const track = await tracks.get("1", { expand: ["remix"] });
expectTypeOf(track._expand.remix).toEqualTypeOf<Track | null>();
tracks.list({ where: { "remix.plays": { gt: 1 } } });
// @ts-expect-error: no such field
tracks.list({ where: { "remix.palys": 1 } });

const { data, errors } = await typed.entities.createValidated("tracks", { name: "a" });
if (!errors) expectTypeOf(data).toEqualTypeOf<Track>();
// @ts-expect-error: no such field
typed.entities.updateValidated("tracks", "1", { palys: 1 });

// Without a schema, anything goes in, and `unknown` comes out.
const loose = await createBackflow({ baseUrl: "", clientKey: "" });
const things = loose.collection("things");
expectTypeOf(await things.create(track)).toEqualTypeOf<LooseRecord>();
const page = await things.list({ where: { "a.b": { gt: 1 } }, sort: "-a", fields: "a,b", expand: ["c.d"] });
expectTypeOf(page.data).toEqualTypeOf<LooseRecord[]>();
expectTypeOf((await things.get(1)).anything).toBeUnknown();
const totals = await things.aggregate({ groupBy: ["a"], select: { n: { count: "*" }, sum: { sum: "b" } }, sort: "n" });
expectTypeOf(totals.data).toEqualTypeOf<{ a: unknown; n: number; sum: unknown }[]>();
const { results } = await loose.batch([{ op: "create", collection: "things", data: { a: 1 } }]);
expectTypeOf(results[0].body).toEqualTypeOf<LooseRecord>();
