import { parseBody } from "@quarters/protocol";
import { parseShape, webhookShape } from "@quarters/protocol/shapes";
import { proxyOf } from "../satellites/index.ts";
import { listDeliveries, redeliver } from "../webhooks/deliveries.ts";
import { forAdmin, json, type Newest, SUCCESS } from "./command.ts";

export const webhookCommands = {
  "webhooks.list": forAdmin(({ endpoints }) =>
    json({ data: endpoints.all.map((endpoint) => endpoints.show(endpoint)) }),
  ),

  "webhooks.get": forAdmin<{ id: string }>(({ endpoints }, _session, { id }) =>
    json(endpoints.show(endpoints.get(id))),
  ),

  "webhooks.add": forAdmin<{ body: ArrayBuffer }>(({ endpoints }, _session, { body }) => {
    const endpoint = endpoints.add(parseShape(webhookShape, parseBody(body), "invalid"));
    return json({ ...endpoints.show(endpoint), secret: endpoint.secret }, 201);
  }),

  "webhooks.remove": forAdmin<{ id: string }>(async (tenant, _session, { id }) => {
    tenant.endpoints.get(id);
    // First, so that a failure here leaves the webhook in place to be deleted again.
    await proxyOf(tenant).cancelLane(id);
    tenant.requireOpen();
    tenant.endpoints.remove(id);
    tenant.scheduler.notify();
    await proxyOf(tenant).cancelLane(id);
    return SUCCESS;
  }),

  "webhooks.deliveries": forAdmin<Newest & { id: string }>(async (tenant, _session, { id, limit, before }) =>
    json(await listDeliveries(tenant, tenant.endpoints.get(id).id, limit, before)),
  ),

  "webhooks.redeliver": forAdmin<{ id: string; delivery: string }>((tenant, _session, { id, delivery }) => {
    redeliver(tenant, id, delivery);
    return SUCCESS;
  }),
};
