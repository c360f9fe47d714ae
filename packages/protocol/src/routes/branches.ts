import { z } from "zod";
import { accessTokenShape, keyPairShape } from "../shapes/components.ts";
import { tenantIdShape, ttlShape } from "../shapes/values.ts";
import type { AccessToken } from "./identity.ts";
import type { KeyKind } from "./keys.ts";
import { RETURNS_SUCCESS, returns, returnsList, smallBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";
import { RETURNS_SCHEMA_RESULT, SAVE_OPTIONS } from "./schema.ts";

/** What `POST /admin/branches` takes. */
export interface NewBranch {
  name: string;
  /** Copies the records and accounts of `main` as well as its schema. */
  copyData?: boolean;
  /** Seconds without use after which the branch is erased. */
  ttl?: number;
}

export interface Branch {
  name: string;
  created_at: string;
  ttl: number | null;
}

/** The answer to `POST /admin/branches`. The keys are shown only here. */
export interface CreatedBranch {
  name: string;
  keys: Record<KeyKind, string>;
}

const newBranchShape: z.ZodType<NewBranch, NewBranch> = z.strictObject({
  name: tenantIdShape,
  copyData: z.boolean().optional(),
  ttl: ttlShape.optional(),
});

export const branchRoutes = {
  "branches.list": {
    method: "GET",
    path: "/admin/branches",
    access: "mainAdmin",
    summary: "List branches",
    output: returnsList<Branch>(() => z.object({ name: z.string(), created_at: z.string(), ttl: z.int().nullable() })),
  },
  "branches.create": {
    method: "POST",
    path: "/admin/branches",
    access: "mainAdmin",
    summary: "Make a branch. Its keys are shown only here",
    input: { body: smallBody(newBranchShape) },
    output: returns<CreatedBranch>(() => z.object({ name: z.string(), keys: keyPairShape() }), 201),
  },
  "branches.remove": {
    method: "DELETE",
    path: "/admin/branches/:name",
    access: "mainAdmin",
    summary: "Delete a branch and its data",
    output: RETURNS_SUCCESS,
  },
  "branches.promote": {
    method: "POST",
    path: "/admin/branches/:name/promote",
    access: "mainAdmin",
    summary: "Give another branch this one's schema",
    input: { ...SAVE_OPTIONS, body: smallBody(z.strictObject({ to: tenantIdShape.default("main") }), true) },
    output: RETURNS_SCHEMA_RESULT,
  },
  "branches.token": {
    method: "POST",
    path: "/admin/branches/:name/token",
    access: "mainAdmin",
    summary: "Get an admin token for a branch",
    output: returns<AccessToken>(accessTokenShape),
  },
} as const satisfies RouteTable;
