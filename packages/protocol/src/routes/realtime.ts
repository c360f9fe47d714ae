import { z } from "zod";
import { failure } from "../problem.ts";
import { objectShape } from "../shapes/operations.ts";
import { parseShape } from "../shapes/parse.ts";
import { nestedQuery, parameter, query, returnsStream } from "./parts.ts";
import type { HeaderInput, RouteTable } from "./route.ts";

const token = z.string().describe("A token or a publishable key, for a client that can set no header").optional();

const since = z
  .string()
  .regex(/^\d{1,15}$/, "must be the seq of a list or a change")
  .transform(Number)
  .optional();

const changesShape = z.strictObject({ where: objectShape.optional(), since, token });

const client = parameter<string, string | undefined>(
  { description: "A random secret, by which a client keeps its clientId when it reconnects" },
  (text) => {
    if (text === undefined || /^[\w-]{16,100}$/.test(text)) return text;
    throw failure("bad_request", "The parameter client takes 16 to 100 random letters, digits, hyphens or underscores");
  },
);

const LAST_EVENT_ID: HeaderInput<number> = {
  name: "Last-Event-ID",
  description: "Takes the place of since when a client resumes",
  parse: (text) => parseShape(changesShape, { since: text || undefined }).since,
};

export const realtimeRoutes = {
  "realtime.socket": {
    method: "GET",
    path: "/realtime",
    access: "tenant",
    summary: "Open a WebSocket for subscriptions, calls and channels",
    input: { query: { ...query(z.object({ token, client })), style: "lenient" } },
    output: returnsStream([], 101),
  },
  "realtime.changes": {
    method: "GET",
    path: "/data/:collection/_changes",
    access: "tenant",
    summary: "Follow a collection's changes as server-sent events",
    requires: ["list"],
    input: {
      query: nestedQuery(
        ({ query: given = {}, hasTextValues }) => ({ ...parseShape(changesShape, given), hasTextValues }),
        () => changesShape.extend({ where: z.string().describe("A filter, as JSON").optional() }),
      ),
      headers: { lastEventId: LAST_EVENT_ID },
    },
    output: returnsStream(["text/event-stream"]),
  },
} as const satisfies RouteTable;
