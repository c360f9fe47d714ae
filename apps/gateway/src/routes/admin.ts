import type { KeyInfo } from "@quarters/protocol";
import {
  accountChangesShape,
  accountListShape,
  newAccountShape,
  newKeyShape,
  parseShape,
  settingsShape,
} from "@quarters/protocol/shapes";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import type { z } from "zod";
import { makeKey } from "../auth/keys.ts";
import { hashAccountPassword } from "../auth/passwords.ts";
import { secretsOf } from "../auth/secrets.ts";
import type { App, RequestContext } from "../env.ts";
import { parametersOf } from "../http/parameters.ts";
import { respondJson } from "../http/respond.ts";
import { bodyAs, forward, nothing, pathPart, type TenantClient, tenantClient } from "./forward.ts";

export const adminRoutes = new Hono<App>()
  .get("/admin/keys", forward("keys.list", nothing))
  .post("/admin/keys", createKey)
  .delete(
    "/admin/keys/:id",
    forward("keys.revoke", (context) => ({ id: pathPart(context, "id") })),
  )
  .get("/admin/settings", forward("settings.get", nothing))
  .patch(
    "/admin/settings",
    forward("settings.change", async (context) => (await adminBody(context, settingsShape))[0]),
  )
  .get("/admin/users", forward("users.list", userQuery))
  .post(
    "/admin/users",
    forward("users.create", (context) => withHash(context, newAccountShape)),
  )
  .get("/admin/users/:uid", forward("users.get", uidOf))
  .on(["PUT", "PATCH"], "/admin/users/:uid", forward("users.change", userChanges))
  .delete("/admin/users/:uid", forward("users.delete", uidOf));

/** Reads a body only once the caller is known to be an admin, so that nobody else can have a password hashed. */
async function adminBody<Value>(context: RequestContext, shape: z.ZodType<Value>): Promise<[Value, TenantClient]> {
  const client = await tenantClient(context);
  await client.ask("admin.check", undefined);
  return [await bodyAs(context, shape), client];
}

async function withHash<Value extends { password?: string }>(
  context: RequestContext,
  shape: z.ZodType<Value>,
): Promise<Omit<Value, "password"> & { passwordHash?: string }> {
  const [{ password, ...rest }] = await adminBody(context, shape);
  return { ...rest, passwordHash: password === undefined ? undefined : hashAccountPassword(password) };
}

function uidOf(context: RequestContext): { uid: string } {
  return { uid: pathPart(context, "uid") };
}

function userQuery(context: RequestContext): CommandInput<"users.list"> {
  return parseShape(accountListShape, parametersOf(context, "limit", "cursor", "search"));
}

async function userChanges(context: RequestContext): Promise<CommandInput<"users.change">> {
  return { ...uidOf(context), changes: await withHash(context, accountChangesShape) };
}

async function createKey(context: RequestContext): Promise<Response> {
  const [{ kind, name }, { ask, principal }] = await adminBody(context, newKeyShape);
  const { key, stored } = makeKey(secretsOf(context.env), principal, kind);
  const info: KeyInfo = await ask("keys.add", { ...stored, name });
  return respondJson(context, { ...info, key }, 201);
}
