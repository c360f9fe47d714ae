import { failure } from "@quarters/protocol";
import { own } from "@quarters/schema";
import { Hono } from "hono";
import { secretsOf } from "../auth/secrets.ts";
import type { App, RequestContext } from "../http/env.ts";

export const dashboardRoutes = new Hono<App>()
  .get("/", (context) => context.redirect("/dashboard/"))
  .get("/dashboard/assets/:name", (context) =>
    serve(context, context.req.param("name"), "public, max-age=31536000, immutable"),
  )
  // Every view has a URL, and each is the same page.
  .get("/dashboard/*", (context) => serve(context, "index.html", "no-cache"));

const TYPES: Record<string, string> = { html: "text/html", js: "text/javascript", css: "text/css" };

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

async function serve({ env, req }: RequestContext, name: string, caching: string): Promise<Response> {
  secretsOf(env);
  const text = own((await import("./files.ts")).default, name);
  if (text === undefined) throw failure("not_found", "The dashboard has no such file");
  const headers = {
    "content-type": `${TYPES[name.slice(name.lastIndexOf(".") + 1)]}; charset=utf-8`,
    "cache-control": caching,
    "content-security-policy": POLICY,
    "referrer-policy": "no-referrer",
    "x-content-type-options": "nosniff",
    vary: "accept-encoding",
    // The runtime compresses a body whose header says that it is.
    ...(/\bgzip\b/.test(req.header("accept-encoding") ?? "") && { "content-encoding": "gzip" }),
  };
  return new Response(text, { headers });
}
