// @module-tag slow

// Each caller meets two tenants that differ in every value hidden from that caller, and in nothing else. One is asked
// route by route and the other in batches. The answers must be equal, hold no marker, and hold all that is granted.
import { beforeAll, expect, test } from "vitest";
import { type Caller, caller, ids, type TestTenant } from "../kit.ts";
import { JWT_SECRET, mailbox, signShared } from "./kit.ts";
import { overRest, readsOf, writesOf } from "./ways.ts";
import { AUTHORS, HIGH, LOW, MARKER, type Person, plant, ROWS, RULES, rightsOf } from "./world.ts";

type SignIn = (tenant: TestTenant, person: Person) => Promise<string>;

const minted: SignIn = ({ token }, person) => token(person);

const outside: SignIn = async ({ id, admin }, { uid, teams }) => {
  await admin.patch("/admin/settings", { auth: { jwtSecret: JWT_SECRET } });
  return signShared({ sub: uid, teams, tenant_id: id, email: "bo@example.com", email_verified: false });
};

const account: SignIn = async ({ admin, visitor }, { teams }) => {
  mailbox();
  const session = await visitor.post("/auth/signup", { email: "ann@example.com", password: "long enough" });
  await admin.patch(`/admin/users/${session.user.uid}`, { teams });
  return session.access_token;
};

const CALLERS: [string, Person, SignIn][] = [
  ["a visitor", {}, async ({ keys }) => keys.publishable],
  ["an owner", AUTHORS.ann!, minted],
  ["a teammate with an outside token and an unverified email", AUTHORS.bo!, outside],
  ["an editor", AUTHORS.cy!, minted],
  ["an account with another's unverified email", { uid: "account", teams: ["blue"] }, account],
  ["a user whose role is spelt owner", { uid: "di", role: "owner" }, minted],
  ["the admin", { isAdmin: true }, async ({ keys }) => keys.secret],
];

/** Leaves out what differs between two tenants by chance. */
const comparable = (value: unknown) =>
  JSON.parse(JSON.stringify(value).replace(/acct_\w{26}|\d{4}-\d\d-\d\dT[\d:.]+Z/g, "*"));

async function paged(one: Caller, collection: string, sort: string) {
  const pages: any[] = [];
  do {
    const query = { sort, limit: 1, cursor: pages.at(-1)?.next };
    pages.push((await one.send("POST", `/data/${collection}/_query`, query)).body);
  } while (pages.at(-1).next);
  return pages;
}

let foreign: TestTenant;
beforeAll(async () => {
  foreign = await plant(undefined, LOW);
});

test.each(CALLERS)(
  "%s gets what is granted, and nothing that depends on the rest",
  async (_name, person, signIn) => {
    const enter = async (hidden: typeof LOW | typeof HIGH) =>
      caller(await signIn(await plant(person, hidden), person), { "x-tenant-id": foreign.id });
    const [low, high] = [await enter(LOW), await enter(HIGH)];

    const schema = await low.get("/schema");
    expect(await high.get("/schema")).toEqual(schema);
    for (const rule of RULES) {
      const rights = ROWS.map((row) => ({ id: row.id, ...rightsOf(person, rule, row) }));
      const listed = schema.data.find(({ collection }: any) => collection === rule.name);
      if (rights.some(({ read, write }) => read || write) || rule.name === "closed") {
        expect(listed !== undefined).toBe(rule.name !== "closed" || person.isAdmin === true);
        expect(JSON.stringify(listed ?? {}).includes('"secret"')).toBe(rights.some(({ secret }) => secret));
      }
      for (const sort of person.uid ? ["-title", "diary"] : ["-title"]) {
        const pages = await paged(low, rule.name, sort);
        expect(await paged(high, rule.name, sort)).toEqual(pages);
        expect(pages.flatMap((page) => (page.data ? ids(page) : [])).sort()).toEqual(
          ids({ data: rights.filter(({ read }) => read) }),
        );
      }
    }

    for (const waysOf of [readsOf, writesOf]) {
      for (const rule of RULES) {
        const ways = waysOf(person, rule);
        const { results } = await high.post("/batch", { atomic: false, operations: ways.map((way) => way.operation) });
        for (const [at, { operation, isGranted, check }] of ways.entries()) {
          const { status, body, text } = await overRest(low, operation);
          const label = `${JSON.stringify(operation)} answered ${text}`;
          expect(text, label).not.toMatch(MARKER);
          expect(comparable(results[at]), label).toEqual(comparable({ status, body }));
          expect([200, 201, 403, 404, 422], label).toContain(status);
          if (isGranted !== undefined) expect(status < 300, label).toBe(isGranted);
          if (status < 300 && check) expect(() => check(body), label).not.toThrow();
        }
      }
    }
  },
  180_000,
);
