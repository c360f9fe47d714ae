import { randomBytes } from "node:crypto";
import { excerpt, failure, faults, type NewWebhook, type Webhook, type WebhookEvent } from "@quarters/protocol";
import { refusalOf } from "@quarters/proxy-fetch/guard";
import { suggest } from "@quarters/schema";
import { newId, raw, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import { WEBHOOK_SECRET_PREFIX } from "../objects/proxy-fetch-object.ts";

export const WEBHOOK_TABLES_V1 = `
CREATE TABLE _webhooks (id TEXT PRIMARY KEY, endpoint TEXT NOT NULL, cursor INTEGER NOT NULL) STRICT, WITHOUT ROWID;`;

const MAX_ENDPOINTS = 50;

/** A webhook as it is stored. The change log is its backlog: `cursor` is the last change that it has been given. */
export interface Endpoint {
  id: string;
  url: string;
  secret: string;
  /** The keys of the tables, which hold through a rename. */
  entities: number[] | null;
  events: WebhookEvent[] | null;
  createdAt: number;
  cursor: number;
  /** Behind `cursor` only by changes that the endpoint does not want. */
  storedCursor: number;
}

type Deps = Pick<Core, "env" | "database" | "store">;

/** A tenant's webhooks. */
export class Endpoints {
  readonly #deps: Deps;
  #all: Endpoint[] | undefined;

  constructor(deps: Deps) {
    this.#deps = deps;
    deps.database.onRollback(() => {
      this.#all = undefined;
    });
  }

  get all(): Endpoint[] {
    this.#all ??= [
      ...this.#deps.database.rows<[string, string, number]>(
        raw("SELECT id, endpoint, cursor FROM _webhooks ORDER BY id"),
      ),
    ].map(([id, endpoint, cursor]) => ({ ...JSON.parse(endpoint), id, cursor, storedCursor: cursor }));
    return this.#all;
  }

  get(id: string): Endpoint {
    const endpoint = this.all.find((known) => known.id === id);
    if (!endpoint) throw failure("not_found", "There is no webhook with this id");
    return endpoint;
  }

  show({ id, url, entities, events, createdAt }: Endpoint): Webhook {
    const tables = entities && this.#deps.store.catalog.tables.filter(({ layout }) => entities.includes(layout.key));
    const collections = tables?.map(({ entity }) => entity.collection) ?? null;
    return { id, url, collections, events, created_at: new Date(createdAt).toISOString() };
  }

  add({ url, collections, events = null }: NewWebhook): Endpoint {
    const { env, store, database } = this.#deps;
    if (this.all.length >= MAX_ENDPOINTS)
      throw failure("too_large", `A tenant may have at most ${MAX_ENDPOINTS} webhooks`);
    const keys = new Map(store.catalog.tables.map(({ entity, layout }) => [entity.collection, layout.key]));
    const refusal = refusalOf(url, env.QUARTERS_ALLOW_HOSTS);
    const errors = refusal ? [{ field: "url", code: "url", message: `url ${refusal}` }] : [];
    for (const [at, name] of (collections ?? []).entries()) {
      const message = `There is no collection named ${excerpt(name)}.${suggest(name, [...keys.keys()])}`;
      if (!keys.has(name)) errors.push({ field: `collections.${at}`, code: "unknown_name", message });
    }
    if (errors.length > 0) throw faults("invalid", errors);
    const entities = collections?.map((name) => keys.get(name) as number) ?? null;
    const [id, secret] = [`wh_${newId()}`, WEBHOOK_SECRET_PREFIX + randomBytes(32).toString("base64")];
    const stored = { url, secret, entities, events, createdAt: Date.now() };
    database.run(sql`INSERT INTO _webhooks VALUES (${id}, ${JSON.stringify(stored)}, ${store.log.seq})`);
    this.#all = undefined;
    return this.get(id);
  }

  advance(endpoint: Endpoint, cursor: number): void {
    this.#deps.database.run(sql`UPDATE _webhooks SET cursor = ${cursor} WHERE id = ${endpoint.id}`);
    endpoint.cursor = cursor;
    endpoint.storedCursor = cursor;
  }

  remove(id: string): void {
    const { database } = this.#deps;
    database.run(sql`DELETE FROM _webhooks WHERE id = ${id}`);
    database.run(sql`DELETE FROM _deliveries WHERE webhook = ${id}`);
    this.#all = undefined;
  }
}
