// The least that a Worker and an object can do for the same requests: no credentials, validation or change log.
import { DurableObject } from "cloudflare:workers";

interface Env {
  FLOOR: DurableObjectNamespace<FloorDO>;
}

const AS_JSON = `json_object('id', id, 'name', name, 'email', email, 'status', status,
  'quantity', quantity, 'price', price, 'note', note)`;

export class FloorDO extends DurableObject<Env> {
  readonly #sql = this.ctx.storage.sql;
  #calls = 0;

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    this.#sql.exec(`CREATE TABLE IF NOT EXISTS orders (id TEXT PRIMARY KEY, name TEXT, email TEXT, status TEXT,
      quantity INTEGER, price REAL, note TEXT)`);
  }

  read(id: string): string {
    return this.#json(`SELECT ${AS_JSON} AS json FROM orders WHERE id = ?`, id);
  }

  list(limit: number): string {
    const page = "SELECT * FROM orders ORDER BY rowid LIMIT ?";
    return this.#json(`SELECT '{"data":' || json_group_array(${AS_JSON}) || '}' AS json FROM (${page})`, limit);
  }

  create(body: string): string {
    const { name, email, status, quantity, price, note } = JSON.parse(body);
    // Ids rise with time, as ULIDs do: random ones would scatter the index's writes and lower the floor.
    const id = `${Date.now()}${crypto.randomUUID().slice(-13)}`;
    const insert = `INSERT INTO orders VALUES (?, ?, ?, ?, ?, ?, ?) RETURNING ${AS_JSON} AS json`;
    return this.#json(insert, id, name, email, status, quantity, price, note);
  }

  seed(rows: string): string {
    this.#sql.exec(
      `INSERT INTO orders SELECT value ->> 'id', value ->> 'name', value ->> 'email', value ->> 'status',
        value ->> 'quantity', value ->> 'price', value ->> 'note' FROM json_each(?)`,
      rows,
    );
    return "{}";
  }

  /** Adds copies of the table, until there are `count` tables. */
  widen(count: number): string {
    const { sql } = this.#sql.exec<{ sql: string }>("SELECT sql FROM sqlite_master WHERE name = 'orders'").one();
    for (let n = 1; n < count; n++) this.#sql.exec(sql.replace("orders", `other${n}`));
    return "{}";
  }

  /** The reads and creates since the object last woke. */
  calls(): string {
    return `{"calls":${this.#calls}}`;
  }

  #json(query: string, ...values: SqlStorageValue[]): string {
    this.#calls++;
    return this.#sql.exec<{ json: string }>(query, ...values).one().json;
  }
}

const json = (text: string, status = 200): Response =>
  new Response(text, { status, headers: { "content-type": "application/json" } });

export default {
  async fetch(request, env): Promise<Response> {
    const url = new URL(request.url);
    const object = env.FLOOR.getByName(request.headers.get("x-tenant") ?? "floor");
    if (url.pathname === "/seed") return json(await object.seed(await request.text()));
    if (url.pathname === "/widen") return json(await object.widen(Number(await request.text())));
    if (url.pathname === "/calls") return json(await object.calls());
    if (request.method === "POST") return json(await object.create(await request.text()), 201);
    const id = url.pathname.split("/")[3];
    return json(await (id ? object.read(id) : object.list(Number(url.searchParams.get("limit")))));
  },
} satisfies ExportedHandler<Env>;
