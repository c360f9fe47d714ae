import {
  type ClientOptions,
  type CreatedTenant,
  createClient,
  type Fetch,
  type LooseSchema,
  type Quarters,
  QuartersError,
  type WebSocketClass,
} from "@quarters/sdk";
import { Browser } from "./browser/browser.ts";
import { createTestRefreshFunction, type TestClaims } from "./refresh.ts";

/** The options of `createTestTenant`. */
export interface TestTenantOptions {
  baseUrl: string;
  systemKey: string;
  /** In any format that `PUT /admin/schema` takes. */
  schema?: object;
  fetch?: Fetch;
  /** By default Node's own; inside workerd, one that goes through `fetch`. */
  WebSocket?: WebSocketClass;
}

/** A tenant for a single test. Disposing of it closes its clients and erases it. */
export interface TestTenant<S = LooseSchema> extends CreatedTenant, AsyncDisposable {
  baseUrl: string;
  fetch?: Fetch;
  /** Has the secret key. */
  admin: Quarters<S>;
  /** Has the publishable key. */
  visitor: Quarters<S>;
  /** A client for a user, who needs no account. */
  as(claims?: TestClaims, options?: Partial<ClientOptions>): Quarters<S>;
  /** One more client with the publishable key, such as one to sign up with. */
  connect(options?: Partial<ClientOptions>): Quarters<S>;
  dispose(): Promise<void>;
}

/**
 * Makes a throwaway tenant, with its schema saved.
 *
 * @example
 * await using tenant = await createTestTenant<InferSchema<typeof schema>>({ baseUrl, systemKey, schema });
 * await tenant.as({ role: "editor" }).collection("posts").create({ title: "Hello" });
 */
export async function createTestTenant<S = LooseSchema>(options: TestTenantOptions): Promise<TestTenant<S>> {
  if (!options?.systemKey) throw new TypeError("createTestTenant needs the server's baseUrl and systemKey");
  const { baseUrl, systemKey, schema, fetch, WebSocket = new Browser({ fetch }).WebSocket } = options;
  // A simulated DOM has a `document`, and one `localStorage` through which clients would share a log-in.
  const shared = { baseUrl, fetch, WebSocket, allowSecretKeyInBrowser: true, storage: null };
  const { tenants } = createClient({ ...shared, token: systemKey }).system;
  const { id, keys } = await tenants.create({ id: `test-${crypto.randomUUID()}` });

  const clients: Quarters[] = [];
  const connect = (own: Partial<ClientOptions> = {}): Quarters<S> => {
    const client = createClient({ ...shared, clientKey: keys.publishable, ...own });
    clients.push(client);
    return client as unknown as Quarters<S>;
  };
  const dispose = async (): Promise<void> => {
    for (const client of clients.splice(0)) client.close();
    await tenants.delete(id).catch((error: unknown) => {
      if (!(error instanceof QuartersError && error.status === 404)) throw error;
    });
  };
  const tenant: TestTenant<S> = {
    id,
    keys,
    baseUrl,
    fetch,
    admin: connect({ clientKey: keys.secret }),
    visitor: connect(),
    as: (claims, own) => connect({ refresh: createTestRefreshFunction({ ...claims, tenant }), ...own }),
    connect,
    dispose,
    [Symbol.asyncDispose]: dispose,
  };
  try {
    if (schema) await tenant.admin.admin.schema.save(schema);
  } catch (error) {
    await dispose();
    throw error;
  }
  return tenant;
}
