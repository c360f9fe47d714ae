import type { Handlers } from "../router/handler.ts";
import type { TenantClient } from "../tenant/client.ts";
import { hashAccountPassword } from "./passwords.ts";

/** Checks for an admin first, so that nobody else can have a password hashed. */
async function withHashedPassword<Changes extends { password?: string }>(
  tenant: TenantClient,
  body: () => Changes,
): Promise<Omit<Changes, "password"> & { passwordHash?: string }> {
  await tenant.call("admin.check", undefined);
  const { password, ...rest } = body();
  return { ...rest, passwordHash: password === undefined ? undefined : hashAccountPassword(password) };
}

export const userHandlers: Handlers<"users.create" | "users.change"> = {
  "users.create": async ({ body }, { tenant }) =>
    tenant.forward("users.create", await withHashedPassword(tenant, body)),

  "users.change": async ({ uid, body }, { tenant }) =>
    tenant.forward("users.change", { uid, changes: await withHashedPassword(tenant, body) }),
};
