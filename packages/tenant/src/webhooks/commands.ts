import { type RouteCommands, type RoutesOf, routeCommands, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import { SYSTEM } from "../core/writer.ts";
import type { BranchObjects } from "../objects/objects.ts";
import type { Deliveries } from "./deliveries.ts";
import type { Endpoints } from "./endpoints.ts";

interface Deps extends Pick<Core, "writer" | "scheduler"> {
  endpoints: Endpoints;
  deliveries: Deliveries;
  objects: BranchObjects;
}

export type WebhookCommands = RouteCommands<RoutesOf<"webhooks">>;

export function webhookCommands({ endpoints, deliveries, objects, writer, scheduler }: Deps): WebhookCommands {
  return routeCommands({
    "webhooks.list": () => ({ data: endpoints.all.map((endpoint) => endpoints.show(endpoint)) }),

    "webhooks.get": ({ id }) => endpoints.show(endpoints.get(id)),

    "webhooks.add": ({ body }, session) => {
      const endpoint = writer.write(session, () => endpoints.add(body()));
      return { ...endpoints.show(endpoint), secret: endpoint.secret };
    },

    "webhooks.remove": async ({ id }) => {
      endpoints.get(id);
      // First, so that a failure here leaves the webhook in place to be deleted again.
      await objects.proxy().cancelLane(id);
      // Its deliveries are gone now, so the deletion is finished even if the caller's key has been revoked meanwhile.
      writer.write(SYSTEM, () => {
        endpoints.remove(id);
        scheduler.notify();
      });
      await objects.proxy().cancelLane(id);
      return SUCCESS;
    },

    "webhooks.deliveries": ({ id, limit, before }) => deliveries.list(endpoints.get(id).id, limit, before),

    "webhooks.redeliver": ({ id, delivery }, session) => {
      writer.write(session, () => deliveries.redeliver(id, delivery));
      return SUCCESS;
    },
  });
}
