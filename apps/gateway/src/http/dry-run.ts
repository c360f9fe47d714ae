import { failure } from "@quarters/protocol";
import type { Next } from "hono";
import type { RequestContext } from "../env.ts";

const HAS_DRY_RUN = /^\/admin\/(schema|branches\/[^/]+\/promote)\/?$/;

/** Whoever sends `?dryRun=true` expects nothing to change, so a route that has no dry run must not ignore it. */
export function refuseDryRun({ req }: RequestContext, next: Next): Promise<void> {
  const isAsked = Object.keys(req.query()).some((name) => /^dry[-_]?run$/i.test(name));
  if (!isAsked || HAS_DRY_RUN.test(req.path)) return next();
  throw failure("bad_request", 'This route has no parameter "dryRun". Nothing was changed');
}
