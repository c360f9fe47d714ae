import { Hono } from "hono";
import type { App } from "../env.ts";
import { forward, newestFirst, nothing, pathParts, withBody } from "./forward.ts";

export const coordinationRoutes = new Hono<App>()
  .get("/locks/:name", forward("locks.status", pathParts("name")))
  .post("/locks/:name/acquire", forward("locks.acquire", withBody("name")))
  .post("/locks/:name/release", forward("locks.release", withBody("name")))
  .post("/locks/:name/debounce", forward("locks.debounce", withBody("name")))
  .get("/admin/webhooks", forward("webhooks.list", nothing))
  .post("/admin/webhooks", forward("webhooks.add", withBody()))
  .get("/admin/webhooks/:id", forward("webhooks.get", pathParts("id")))
  .delete("/admin/webhooks/:id", forward("webhooks.remove", pathParts("id")))
  .get(
    "/admin/webhooks/:id/deliveries",
    forward("webhooks.deliveries", (context) => ({ ...pathParts("id")(context), ...newestFirst(context) })),
  )
  .post(
    "/admin/webhooks/:id/deliveries/:delivery/redeliver",
    forward("webhooks.redeliver", pathParts("id", "delivery")),
  );
