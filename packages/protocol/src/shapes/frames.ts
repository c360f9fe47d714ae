import { z } from "zod";
import type { ClientFrame } from "../realtime.ts";
import { namesShape, objectShape } from "./operations.ts";
import { labelShape } from "./values.ts";

export const frameIdShape = z.union([z.string().max(100), z.int()]);

const id = frameIdShape;

/** The operations of a `call` are checked one by one as they run. */
export const frameShape = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("subscribe"),
    id,
    collection: z.string().max(200),
    where: objectShape.optional(),
    expand: namesShape.optional(),
    since: z.int().min(0).optional(),
  }),
  z.strictObject({ type: z.literal("unsubscribe"), id }),
  z.strictObject({ type: z.literal("call"), id, operations: z.array(z.unknown()) }),
  z.strictObject({ type: z.literal("join"), id, channel: labelShape(255), state: z.unknown().optional() }),
  z.strictObject({ type: z.literal("leave"), id }),
  z.strictObject({ type: z.literal("publish"), id, data: z.unknown().optional(), to: z.string().max(100).optional() }),
  z.strictObject({ type: z.literal("auth"), id: id.optional(), token: z.string().max(40_000) }),
]) as z.ZodType<ClientFrame>;
