import { excerpt, failure, type Operation } from "@quarters/protocol";
import type { ApiRequest } from "../http/transport.ts";
import type { DeclaredRequest } from "../http/typed-client.ts";
import { type Segment, segment } from "../http/url.ts";

export function collectionPath(collection: string): `/data/${Segment}` {
  return `/data/${segment(collection, "collection")}`;
}

export function recordPath(collection: string, id: unknown): `/data/${Segment}/${Segment}` {
  return `${collectionPath(collection)}/${segment(id, "record")}`;
}

export function isRead({ op }: Operation): boolean {
  return op === "get" || op === "list" || op === "aggregate";
}

/** The REST request that does an operation. Queries go in a body, which has room for a long `in` list. */
export function restRequest({
  op,
  collection,
  id,
  data,
  query,
  version,
  onConflict,
}: Operation): ApiRequest & DeclaredRequest {
  switch (op) {
    case "get":
      return { method: "GET", path: recordPath(collection, id), params: query };
    case "list":
      return { method: "POST", path: `${collectionPath(collection)}/_query`, body: query ?? {} };
    case "aggregate":
      return { method: "POST", path: `${collectionPath(collection)}/_aggregate`, body: query ?? {} };
    case "create":
      if (id !== undefined) throw failure("bad_request", "Outside a batch, a new record's id goes in its data");
      return { method: "POST", path: collectionPath(collection), params: { onConflict }, body: data ?? {}, version };
    case "update":
      return { method: "PATCH", path: recordPath(collection, id), body: data, version };
    case "delete":
      return { method: "DELETE", path: recordPath(collection, id), version };
    case "restore":
      return { method: "POST", path: `${recordPath(collection, id)}/restore`, version };
    default:
      throw failure("bad_request", `There is no operation ${excerpt(String(op))}`);
  }
}
