import type { KeyInfo } from "@quarters/protocol";
import { expectTypeOf } from "vitest";
import type { TenantClient } from "../tenant/client.ts";
import type { AllHandlers, Handler } from "./handler.ts";

declare const tenant: TenantClient;

// A call to an object is checked in both directions.
expectTypeOf(tenant.call("keys.list", {})).resolves.toEqualTypeOf<{ data: KeyInfo[] }>();
// @ts-expect-error There is no such command.
void tenant.call("keys.lists", {});
// @ts-expect-error The input lacks `id`.
void tenant.call("keys.revoke", {});

// A handler must answer with its route's output, also where it passes on an object's reply.
((_input, caller) => caller.tenant.forward("keys.list", {})) satisfies Handler<"keys.list">;
// @ts-expect-error This is the reply of another route.
((_input, caller) => caller.tenant.forward("settings.get", {})) satisfies Handler<"keys.list">;
// @ts-expect-error Any response will not do.
(() => new Response("[]")) satisfies Handler<"keys.list">;
// @ts-expect-error The operator has no tenant.
((_input, caller) => caller.tenant.forward("me", {})) satisfies Handler<"tenants.list">;

// The gateway needs a handler for exactly the routes that the tenant does not answer by itself.
expectTypeOf<AllHandlers>().toHaveProperty("keys.create");
expectTypeOf<AllHandlers>().not.toHaveProperty("keys.list");
