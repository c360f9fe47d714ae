import { evictDurableObject } from "cloudflare:test";
import { env, exports } from "cloudflare:workers";
import { expect } from "vitest";

export const BASE_URL = "https://quarters.test";

/** Sends a request through the whole Worker. */
export const workerFetch: typeof fetch = (input, init) => exports.default.fetch(new Request(input, init));

type Headers = Record<string, string>;

/** Someone with a credential. `get`, `post` and the rest expect success; `fails` expects a problem. */
export function caller(credential?: string, always: Headers = {}) {
  async function send(method: string, path: string, body?: unknown, headers: Headers = {}) {
    const isRaw = typeof body === "string" || body instanceof Uint8Array || body instanceof ReadableStream;
    const response = await workerFetch(BASE_URL + path, {
      method,
      body: body === undefined || isRaw ? (body as BodyInit) : JSON.stringify(body),
      headers: { ...(credential && { authorization: `Bearer ${credential}` }), ...always, ...headers },
    });
    const text = await response.text();
    const isJson = /^application\/(problem\+)?json/.test(response.headers.get("content-type") ?? "");
    return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : text };
  }
  const succeeds = (method: string) => async (path: string, body?: unknown, headers?: Headers) => {
    const answer = await send(method, path, body, headers);
    expect(answer.status, `${method} ${path}: ${answer.text.slice(0, 500)}`).toBeLessThan(300);
    return answer.body;
  };
  async function fails(status: number, method: string, path: string, body?: unknown, headers?: Headers) {
    const answer = await send(method, path, body, headers);
    expect(answer.status, `${method} ${path}: ${answer.text.slice(0, 500)}`).toBe(status);
    expect(answer.headers.get("content-type")).toBe("application/problem+json");
    return answer.body;
  }
  const post = succeeds("POST");
  const query = (collection: string, body: object = {}) => post(`/data/${collection}/_query`, body);
  return {
    credential,
    send,
    fails,
    query,
    post,
    get: succeeds("GET"),
    put: succeeds("PUT"),
    patch: succeeds("PATCH"),
    del: succeeds("DELETE"),
    count: async (collection: string, where?: object) =>
      (await query(collection, { where, count: true, limit: 1 })).count,
    /** Every record of a query, page by page. */
    async all(collection: string, body: object = {}) {
      const records: any[] = [];
      let cursor: string | null = null;
      do {
        const page: any = await query(collection, { limit: 1000, ...body, cursor });
        records.push(...page.data);
        cursor = page.next;
      } while (cursor);
      return records;
    },
    async createMany(collection: string, records: object[]) {
      for (let at = 0; at < records.length; at += 1000) {
        await post("/batch", {
          operations: records.slice(at, at + 1000).map((data) => ({ op: "create", collection, data })),
        });
      }
    },
  };
}

export type Caller = ReturnType<typeof caller>;

export const system = caller(env.QUARTERS_SYSTEM_KEY);

/** A tenant of the test's own, with the schema saved. */
export async function newTenant(schema?: unknown, options: object = {}) {
  const { id, keys } = await system.post("/system/tenants", { id: `t-${crypto.randomUUID()}`, ...options });
  const admin = caller(keys.secret);
  const saved = schema === undefined ? undefined : await admin.put("/admin/schema", schema);
  const token = async (claims?: object): Promise<string> => (await admin.post("/auth/token", claims)).access_token;
  const object = () => env.TENANT.getByName(`${id}/main`);
  return {
    id,
    keys,
    admin,
    saved,
    token,
    object,
    visitor: caller(keys.publishable),
    user: async (uid: string, claims: object = {}) => caller(await token({ uid, ...claims })),
    /** Drops the object from memory, as idleness or a deploy does. */
    evict: () => evictDurableObject(object()),
  };
}

export type TestTenant = Awaited<ReturnType<typeof newTenant>>;

export const ids = (page: { data: { id: string }[] }) => page.data.map((record) => record.id);
