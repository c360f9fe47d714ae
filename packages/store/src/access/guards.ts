import { failure } from "@quarters/protocol";
import type { Entity, RouteKind } from "@quarters/schema";
import type { Table } from "../catalog/table.ts";

export function requireRoute({ entity }: Table, kind: RouteKind): void {
  if (!entity.disabledRoutes.includes(kind)) return;
  throw failure("method_not_allowed", `generateRoutes turns off ${kind} for ${entity.collection}`);
}

export function requireUnmanaged({ managed, collection }: Entity): void {
  if (managed) throw failure("forbidden", `${collection} lists the tenant's users, and is read-only`);
}
