import { z } from "zod";
import { objectShape } from "../shapes/operations.ts";
import { returns, uncheckedBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

export const serviceRoutes = {
  health: {
    method: "GET",
    path: "/health",
    access: "public",
    summary: "Tell whether the server is up and has its secrets",
    output: returns(() => z.object({ status: z.literal("ok") })),
  },
  openapi: {
    method: "GET",
    path: "/openapi.json",
    access: "any",
    summary: "Describe every route that the caller may use",
    output: returns<Record<string, unknown>>(() => objectShape),
  },
  mcp: {
    method: "POST",
    path: "/mcp",
    access: "tenant",
    summary: "Send one message of the Model Context Protocol",
    input: { body: uncheckedBody(() => objectShape, { label: "An MCP message" }) },
    output: returns<Record<string, unknown>>(() => objectShape, 200, 202),
  },
} as const satisfies RouteTable;
