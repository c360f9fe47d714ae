import type { CommandInput, CommandName } from "@quarters/tenant";
import { authenticateTenant, type TenantPrincipal } from "../auth/authenticate.ts";
import type { RequestContext } from "../env.ts";
import { respond } from "../http/respond.ts";
import { callTenant } from "../tenant-call.ts";

export type Handler = (context: RequestContext) => Promise<Response>;

/** A route that is one command of the caller's tenant, and answers with that command's reply. */
export function forward<Name extends CommandName>(
  name: Name,
  inputOf: (context: RequestContext, principal: TenantPrincipal) => CommandInput<Name> | Promise<CommandInput<Name>>,
): Handler {
  return async (context) => {
    const principal = await authenticateTenant(context);
    return respond(context, await callTenant(context, principal, name, await inputOf(context, principal)));
  };
}

/** The input of a command that takes none. */
export function nothing(): undefined {
  return undefined;
}

/** A parameter of the route's path. */
export function pathPart({ req }: RequestContext, name: string): string {
  return req.param(name) ?? "";
}
