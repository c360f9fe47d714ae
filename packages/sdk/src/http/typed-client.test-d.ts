import type { Delivery, ListPage, Webhook } from "@quarters/protocol";
import { expectTypeOf } from "vitest";
import type { TypedClient } from "./typed-client.ts";
import { segment } from "./url.ts";

declare const client: TypedClient;
const id = segment("a", "webhook");

expectTypeOf(client.get(`/admin/webhooks/${id}`)).resolves.toEqualTypeOf<Webhook>();
expectTypeOf(client.get(`/admin/webhooks/${id}/deliveries`, { limit: 5 })).resolves.toEqualTypeOf<ListPage<Delivery>>();
expectTypeOf(client.get(`/admin/backups/${id}`)).resolves.toEqualTypeOf<Response>();

// @ts-expect-error The path is not declared.
void client.get("/admin/webhook");
// @ts-expect-error The path has no such method.
void client.put("/admin/keys", {});
// @ts-expect-error An id must go through `segment`.
void client.get(`/admin/webhooks/${String(id)}`);
// @ts-expect-error The route has no such parameter.
void client.get("/admin/users", { serach: "ann" });
// @ts-expect-error The body has another shape.
void client.post("/admin/keys", { kind: "master" });
