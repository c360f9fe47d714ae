// The parts of an OpenAPI document that are the same for every tenant.
import { compact } from "../values.ts";
import {
  ANY_OBJECT,
  arrayOf,
  BOOLEAN,
  INTEGER,
  type JsonSchema,
  objectOf,
  orNull,
  STORED_FILE,
  TEXT,
} from "./json-schema.ts";

export type Paths = Record<string, Record<string, object | undefined>>;

interface Described {
  id: string;
  summary: string;
  tag: string;
  parameters?: object[];
  body?: JsonSchema;
  /** The schema of each successful status. */
  answers: Record<number, JsonSchema>;
}

export function ref(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

export function parameter(
  place: "path" | "query" | "header",
  name: string,
  schema: JsonSchema,
  description: string,
): object {
  return { name, in: place, required: place === "path", schema, description };
}

export function operation({ id, summary, tag, parameters, body, answers }: Described): object {
  const responses = Object.entries(answers).map(([status, schema]) => [
    status,
    { description: status === "201" ? "Created" : "Done", content: { "application/json": { schema } } },
  ]);
  return compact({
    operationId: id,
    summary,
    tags: [tag],
    parameters,
    requestBody: body && { required: true, content: { "application/json": { schema: body } } },
    responses: { ...Object.fromEntries(responses), default: { $ref: "#/components/responses/Problem" } },
  });
}

export const IDEMPOTENCY = parameter(
  "header",
  "Idempotency-Key",
  TEXT,
  "A repeat with the same key gets the first answer",
);
export const DELETED: JsonSchema = { ...TEXT, enum: ["include", "only"] };
const SELECTION = { "where?": ANY_OBJECT, "search?": TEXT, "deleted?": DELETED, "sort?": TEXT, "limit?": INTEGER };
const USER = { uid: TEXT, email: orNull(TEXT), role: orNull(TEXT), teams: arrayOf(TEXT), tenant_id: TEXT };
const TOKEN = { access_token: TEXT, token_type: TEXT, expires_in: INTEGER };
const CREDENTIALS = { email: TEXT, password: TEXT };

export const COMMON_SCHEMAS: Record<string, JsonSchema> = {
  Problem: objectOf({
    status: INTEGER,
    code: TEXT,
    title: TEXT,
    detail: TEXT,
    "errors?": arrayOf(objectOf({ field: TEXT, code: TEXT, message: TEXT })),
    "index?": INTEGER,
  }),
  Success: objectOf({ success: BOOLEAN }),
  Query: objectOf({
    ...SELECTION,
    "cursor?": orNull(TEXT),
    "offset?": INTEGER,
    "fields?": TEXT,
    "expand?": TEXT,
    "count?": BOOLEAN,
  }),
  AggregateQuery: objectOf({
    ...SELECTION,
    "groupBy?": arrayOf(TEXT),
    select: { type: "object", additionalProperties: { type: "object", additionalProperties: TEXT } },
  }),
  Operation: objectOf({
    op: { ...TEXT, enum: ["create", "get", "list", "update", "delete", "restore", "aggregate"] },
    collection: TEXT,
    "id?": TEXT,
    "data?": ANY_OBJECT,
    "query?": ANY_OBJECT,
    "version?": INTEGER,
    "onConflict?": TEXT,
    "idempotencyKey?": TEXT,
  }),
  AuthSession: objectOf({ ...TOKEN, refresh_token: TEXT, user: objectOf(USER) }),
};

function auth(
  id: string,
  summary: string,
  body: Record<string, JsonSchema>,
  answers: Described["answers"],
): Paths[string] {
  return { post: operation({ id, summary, tag: "auth", body: objectOf(body), answers }) };
}

const identity = objectOf({ tenantId: TEXT, branch: TEXT, authProvider: TEXT, user: orNull(objectOf(USER)) });
const claims = {
  "uid?": TEXT,
  "email?": TEXT,
  "display_name?": TEXT,
  "role?": TEXT,
  "teams?": arrayOf(TEXT),
  "ttl?": INTEGER,
};
const upload = objectOf({ file: { ...TEXT, contentMediaType: "application/octet-stream" } });

export const COMMON_PATHS: Paths = {
  "/auth/me": {
    get: operation({ id: "me", summary: "Who the credential names", tag: "auth", answers: { 200: identity } }),
  },
  "/auth/token": auth("token", "Exchange a key for a token, or with a secret key make a user's", claims, {
    200: objectOf(TOKEN),
  }),
  "/auth/signup": auth(
    "signUp",
    "Make an account",
    { ...CREDENTIALS, "display_name?": TEXT },
    { 201: ref("AuthSession") },
  ),
  "/auth/login": auth("logIn", "Log in", CREDENTIALS, { 200: ref("AuthSession") }),
  "/auth/refresh": auth("refresh", "Rotate a refresh token", { refresh_token: TEXT }, { 200: ref("AuthSession") }),
  "/auth/logout": auth("logOut", "End a log-in", { refresh_token: TEXT }, { 200: ref("Success") }),
  "/batch": {
    post: operation({
      id: "batch",
      summary: "Run operations together, atomically unless atomic is false",
      tag: "batch",
      parameters: [IDEMPOTENCY],
      body: objectOf({ operations: arrayOf(ref("Operation")), "atomic?": BOOLEAN }),
      answers: { 200: objectOf({ results: arrayOf(objectOf({ status: INTEGER, body: {} })) }) },
    }),
  },
  "/files": {
    post: {
      ...operation({
        id: "upload",
        summary: "Upload a file, for a record to name by its id",
        tag: "files",
        answers: { 201: STORED_FILE },
      }),
      requestBody: { required: true, content: { "multipart/form-data": { schema: upload } } },
    },
  },
};
