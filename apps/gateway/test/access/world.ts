// The rules, people and records of the matrix, and what the contract grants each, worked out apart from the product.
import { newTenant } from "../kit.ts";

export interface Person {
  uid?: string;
  email?: string;
  role?: string;
  teams?: string[];
  isAdmin?: boolean;
}

export const AUTHORS: Record<string, Person> = {
  ann: { uid: "ann", email: "ann@example.com", teams: ["red"] },
  bo: { uid: "bo", teams: ["red", "green"] },
  cy: { uid: "cy", email: "cy@example.com", role: "editor", teams: ["blue"] },
};

export const ROWS = [
  { id: "r1", creator: "ann", assignee: "bo", team: "blue", email: "cy@example.com", isDeleted: false },
  { id: "r2", creator: "bo", assignee: "ann", team: "green", email: "bo@example.com", isDeleted: false },
  { id: "r3", creator: "cy", assignee: "cy", team: "red", email: "ann@example.com", isDeleted: false },
  { id: "r4", creator: null, assignee: null, team: null, email: null, isDeleted: false },
  { id: "r5", creator: "ann", assignee: "ann", team: "red", email: "ann@example.com", isDeleted: true },
];
export type Row = (typeof ROWS)[number];
type Judge = (person: Person, row: Row) => boolean;

export interface Rule {
  name: string;
  read: unknown[];
  mayRead: Judge;
  /** As `read`, unless given. */
  write?: unknown[];
  mayWrite?: Judge;
  options?: { ownerField?: string; teamField?: string };
}

const isUser: Judge = ({ uid }) => uid !== undefined;
const isCreator: Judge = ({ uid }, { creator }) => uid === creator;
const isEditor: Judge = ({ role }) => role === "editor";
const inTeam: Judge = ({ teams = [] }, { team }) => teams.some((own) => own === team);
const sharesTeam: Judge = ({ teams = [] }, { creator }) =>
  teams.some((team) => AUTHORS[creator ?? ""]?.teams?.includes(team));
const isAssignee: Judge = ({ uid }, { assignee }) => uid === assignee;
const ownEmail = { email: { $auth: "email" } };

export const RULES: Rule[] = [
  { name: "open", read: ["public"], mayRead: () => true, write: ["owner"], mayWrite: isCreator },
  { name: "members", read: ["authenticated"], mayRead: isUser },
  { name: "owned", read: ["owner"], mayRead: isCreator },
  { name: "assigned", read: ["owner"], mayRead: isAssignee, options: { ownerField: "assignee" } },
  { name: "shared", read: ["team"], mayRead: sharesTeam },
  { name: "teamed", read: ["team"], mayRead: inTeam, options: { teamField: "team" } },
  { name: "inbox", read: ["editor"], mayRead: isEditor, write: ["public"], mayWrite: () => true },
  { name: "closed", read: [], mayRead: () => false },
  { name: "addressed", read: [{ where: ownEmail }], mayRead: ({ email }, row) => email === row.email },
  {
    name: "others",
    read: [{ role: "public", where: { $not: ownEmail } }],
    mayRead: ({ email }, row) => email !== undefined && email !== row.email,
  },
  {
    name: "mixed",
    read: ["owner", { role: "editor", where: { team: { nin: { $auth: "teams" } } } }],
    mayRead: (person, row) => isCreator(person, row) || (isEditor(person, row) && !inTeam(person, row)),
  },
];

/** What a person may do with a row under a rule. */
export function rightsOf(person: Person, rule: Rule, row: Row) {
  const granted = (judge: Judge) => person.isAdmin === true || judge(person, row);
  const [read, write] = [granted(rule.mayRead), granted(rule.mayWrite ?? rule.mayRead)];
  const exists = read && (write || !row.isDeleted);
  const owns = granted(rule.options?.ownerField ? isAssignee : isCreator);
  return { read: read && !row.isDeleted, write, exists, secret: exists && granted(isEditor), diary: exists && owns };
}

function schemaOf(isSeeding: boolean) {
  const text = { type: "text", searchable: true };
  const entities = RULES.map(({ name, read, write = read, options }) => ({
    name,
    fields: {
      ...{ title: text, secret: text, diary: text, note: { type: "text" } },
      ...{ amount: { type: "integer" }, salary: { type: "integer", max: 1000 } },
      ...{ assignee: { type: "text" }, team: { type: "text" }, email: { type: "text" } },
      hub: { type: "reference", entity: "hub", inverse: `${name}_back` },
      desk: { type: "reference", entity: "hub", inverse: `${name}_desks` },
    },
    ...options,
    timestamps: false,
    softDelete: true,
    permissions: isSeeding ? { create: ["public"] } : { read, create: write, update: write, delete: write },
    fieldPermissions: {
      secret: { read: ["editor"], write: isSeeding ? undefined : ["editor"] },
      ...{ diary: { read: ["owner"] }, salary: { read: ["owner"] }, desk: { read: ["owner"] } },
    },
  }));
  const pointers = RULES.flatMap(({ name: entity }) => [
    [`${entity}_one`, { type: "reference", entity, onDelete: "setNull" }],
    [`${entity}_all`, { type: "references", entity }],
  ]);
  const hub = { name: "hub", fields: Object.fromEntries(pointers), timestamps: false };
  return [...entities, { ...hub, permissions: { read: ["public"] } }];
}

/** Hidden values sort before the shown ones in one world, and after them in the other. */
export const LOW = { word: "aazqleak", number: 1, hub: "r1" };
export const HIGH = { word: "zzzqleak", number: 999, hub: null };
export const MARKER = /zqleak/;

/** A tenant in which every value that the person may not read is taken from `hidden`. */
export async function plant(person: Person | undefined, hidden: typeof LOW | typeof HIGH) {
  const tenant = await newTenant(schemaOf(true));
  const { admin } = tenant;
  await admin.createMany(
    "hub",
    ROWS.map(({ id }) => ({ id })),
  );
  for (const row of ROWS) {
    const { id, creator, assignee, team, email } = row;
    const operations = RULES.map((rule) => {
      const { exists, secret, diary } = person ? rightsOf(person, rule, row) : ({} as Record<string, boolean>);
      const word = (isShown: boolean | undefined, name: string) => (isShown ? `mm${name}${id}` : hidden.word);
      const texts = { title: word(exists, "title"), secret: word(secret, "secret"), diary: word(diary, "diary") };
      const numbers = { amount: exists ? 100 : hidden.number, salary: diary ? 100 : hidden.number };
      const links = { hub: exists ? "r1" : hidden.hub, desk: diary ? "r1" : hidden.hub };
      return {
        op: "create",
        collection: rule.name,
        id,
        data: { assignee, team, email, ...texts, ...numbers, ...links },
      };
    });
    await (creator ? await tenant.user(creator, AUTHORS[creator]) : admin).post("/batch", { operations });
  }
  const live = ROWS.filter(({ isDeleted }) => !isDeleted).map(({ id }) => id);
  const pointing = live.map((id) => {
    const pointers = RULES.flatMap(({ name }) => [
      [`${name}_one`, id],
      [`${name}_all`, live],
    ]);
    return { op: "update", collection: "hub", id, data: Object.fromEntries(pointers) };
  });
  const deleting = RULES.map(({ name }) => ({ op: "delete", collection: name, id: "r5" }));
  await admin.post("/batch", { operations: [...pointing, ...deleting] });
  await admin.put("/admin/schema", schemaOf(false));
  await admin.patch("/admin/settings", { rateLimits: { anonymous: null } });
  return tenant;
}
