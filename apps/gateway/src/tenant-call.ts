import { failure, QuartersError } from "@quarters/protocol";
import type { CommandInput, CommandName, Reply } from "@quarters/tenant";
import type { TenantPrincipal } from "./auth/authenticate.ts";
import { type RequestContext, tenantObject } from "./env.ts";
import { requestIdOf } from "./http/respond.ts";

/**
 * Waits for an object. What an object throws is the platform's doing, such as a reset or an overload, since objects
 * answer their refusals. The call may or may not have run, so it is for the client to repeat it where that is safe.
 */
export async function reach<Result>(context: RequestContext, call: Promise<Result>): Promise<Result> {
  try {
    return await call;
  } catch (error) {
    console.error(`Request ${requestIdOf(context)} did not reach its object:`, error);
    throw failure("unavailable", "The tenant is busy or restarting. Try again", { retryAfter: 1 });
  }
}

/** The one object call of a request. */
export function callTenant<Name extends CommandName>(
  context: RequestContext,
  principal: TenantPrincipal,
  name: Name,
  input: CommandInput<Name>,
): Promise<Reply> {
  const envelope = { credential: principal.credential, requestId: requestIdOf(context) };
  return reach<Reply>(context, tenantObject(context.env, principal).call(envelope, name, input));
}

/** The value of a reply that the gateway uses itself. A refusal is thrown. */
export function unwrap<Value>({ status, body }: Reply): Value {
  const value = JSON.parse(typeof body === "string" ? body : new TextDecoder().decode(body));
  if (status >= 400) throw new QuartersError(value);
  return value;
}
