import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { handleOf, type RunInObject } from "./remote.ts";
import type { TestingClient } from "./types.ts";

/** The part of a Durable Object binding that is used. */
export interface Namespace {
  getByName(name: string): unknown;
}

/**
 * Accesses a Durable Object of the Worker under test directly, bypassing its routes and their checks. Await every use.
 * Data comes back as a copy; a socket, a cursor or a class's instance comes back as a handle that works like the
 * client.
 *
 * @example
 * using object = createTestingClient("TENANT", `${tenant.id}/main`);
 * const [socket] = await object.ctx.getWebSockets();
 * await socket.close(4403);
 */
export function createTestingClient<Type = object>(binding: string | Namespace, name: string): TestingClient<Type> {
  const bindings = env as unknown as Record<string, Namespace | undefined>;
  const namespace = typeof binding === "string" ? bindings[binding] : binding;
  if (typeof namespace?.getByName !== "function") {
    const known = Object.keys(bindings).filter((key) => typeof bindings[key]?.getByName === "function");
    throw new TypeError(`${binding} is not a Durable Object binding. There are: ${known.join(", ") || "none"}`);
  }
  if (typeof name !== "string") throw new TypeError("createTestingClient needs the object's name");

  let isDisposed = false;
  const runInObject: RunInObject = async (work) => {
    if (isDisposed) throw new Error(`The testing client for ${name} has been disposed of`);
    // A new stub each time, since a stub stays broken after its object resets.
    return runInDurableObject(namespace.getByName(name) as never, (instance: object) => work(instance));
  };
  const dispose = (): void => {
    isDisposed = true;
  };
  const own = { [Symbol.dispose]: dispose, [Symbol.asyncDispose]: async () => dispose() };
  return handleOf(runInObject, undefined, own) as TestingClient<Type>;
}
