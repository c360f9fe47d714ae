import { failure, type Route, type RouteName } from "@quarters/protocol";
import { ROUTES } from "@quarters/protocol/routes";
import type { Next } from "hono";
import type { RequestContext } from "../http/env.ts";

/** A route refuses a query parameter that it does not declare. These were released ignoring them, so they still do. */
export const IGNORES_QUERY: ReadonlySet<RouteName> = new Set<RouteName>([
  ...(["health", "openapi", "me", "token", "schema.usable", "schema.list", "files.followLink"] as const),
  ...(["accounts.signUp", "accounts.logIn", "accounts.refresh", "accounts.logOut", "accounts.changePassword"] as const),
  ...([
    "accounts.requestVerification",
    "accounts.verifyEmail",
    "accounts.requestReset",
    "accounts.resetPassword",
  ] as const),
  ...(["users.get", "users.create", "users.change", "users.delete"] as const),
  ...(["keys.list", "keys.create", "keys.revoke", "settings.get", "settings.change"] as const),
  ...(["backups.list", "backups.take", "backups.upload", "backups.download"] as const),
  ...(["branches.list", "branches.create", "branches.token", "locks.status"] as const),
  ...(["webhooks.list", "webhooks.get", "webhooks.remove", "webhooks.redeliver"] as const),
  ...(["rules.draft", "tasks.retry", "tasks.remove", "schedules.get", "schedules.remove"] as const),
  ...(["audit.archive", "usage.archive", "tenants.create", "tenants.remove", "tenants.token", "rollouts.get"] as const),
]);

const DRY_RUN_PATHS = Object.values<Route>(ROUTES)
  .filter(({ input }) => input?.query?.names.includes("dryRun"))
  .map(({ path }) => new RegExp(`^${path.replace(/:\w+/g, "[^/]+")}/?$`));

/** Whoever sends `?dryRun=true` expects nothing to change, so even the routes above must not ignore it. */
export function refuseDryRun({ req }: RequestContext, next: Next): Promise<void> {
  const isAsked = Object.keys(req.query()).some((name) => /^dry[-_]?run$/i.test(name));
  if (!isAsked || DRY_RUN_PATHS.some((pattern) => pattern.test(req.path))) return next();
  throw failure("bad_request", 'This route has no parameter "dryRun". Nothing was changed');
}
