import type { QuartersClient } from "../client.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { segment } from "../http/url.ts";
import { newKey } from "../operations/key.ts";
import type { WriteOptions } from "../operations/send.ts";
import type { Member } from "../types/schema.ts";

/**
 * The routes of a client that was given none: any name, with any input.
 *
 * @example
 * interface Routes {
 *   checkout: { input: { cart: string }; output: { total: number } };
 * }
 * const app = createClient<Schema, Routes>({ baseUrl, clientKey });
 */
export type LooseRoutes = Record<string, { input: unknown; output: unknown }>;

type Arguments<Input> =
  Record<never, never> extends Input ? [input?: Input, options?: WriteOptions] : [input: Input, options?: WriteOptions];

/**
 * The schema's custom routes.
 *
 * @example
 * const { total } = await app.routes.call("checkout", { cart });
 */
export class RoutesResource<R = LooseRoutes> {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** Gives the function's value. The call has an idempotency key, so a retry never runs the function twice. */
  async call<Name extends keyof R & string>(
    name: Name,
    ...[input, options]: Arguments<Member<R[Name], "input", unknown>>
  ): Promise<Member<R[Name], "output", unknown>> {
    const headers = { "idempotency-key": options?.idempotencyKey ?? newKey() };
    const path = `/routes/${segment(name, "route")}` as const;
    return this.#client.post(path, input, { ...options, headers, repeatable: true }) as Promise<
      Member<R[Name], "output", unknown>
    >;
  }
}
