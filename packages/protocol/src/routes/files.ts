import { z } from "zod";
import { FILE_LIMITS } from "../bulk-limits.ts";
import { returns, returnsStream, smallBody, streamBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

/** An upload, and the value of a `file` field. */
export interface StoredFile {
  id: string;
  name: string;
  /** The media type that the uploader declared. */
  type: string;
  size: number;
}

/** An address that serves one file without a credential, for a short time. */
export interface FileLink {
  url: string;
  /** The same without the origin, for a client that reaches the server through a proxy. */
  path: string;
  expires_at: string;
}

const RETURNS_FILE = returnsStream(["*/*"], 200, 206);

export const fileRoutes = {
  "files.upload": {
    method: "POST",
    path: "/files",
    access: "tenant",
    summary: "Upload a file, for a record to name by its id",
    operationId: "upload",
    input: {
      body: streamBody(["multipart/form-data"], {
        type: "object",
        properties: { file: { type: "string", contentMediaType: "application/octet-stream" } },
        required: ["file"],
      }),
    },
    output: returns<StoredFile>(
      () => z.object({ id: z.string(), name: z.string(), type: z.string(), size: z.int() }),
      201,
    ),
  },
  "files.download": {
    method: "GET",
    path: "/data/:collection/:id/files/:field",
    access: "tenant",
    summary: "Download the file in a record's field",
    requires: ["read", "file"],
    output: RETURNS_FILE,
  },
  "files.link": {
    method: "POST",
    path: "/data/:collection/:id/files/:field/link",
    access: "tenant",
    summary: "Make a short-lived link to the file in a record's field",
    requires: ["read", "file"],
    input: {
      body: smallBody(z.strictObject({ ttl: z.int().min(1).max(FILE_LIMITS.linkSeconds).optional() }), true),
    },
    output: returns<FileLink>(() => z.object({ url: z.string(), path: z.string(), expires_at: z.string() })),
  },
  "files.followLink": {
    method: "GET",
    path: "/files/:link",
    access: "public",
    summary: "Download a file by its link",
    output: RETURNS_FILE,
  },
} as const satisfies RouteTable;
