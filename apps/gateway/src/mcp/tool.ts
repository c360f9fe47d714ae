import type { Tool as Listing, ToolAnnotations } from "@modelcontextprotocol/server";
import { parseShape } from "@quarters/protocol/shapes";
import type { CommandClient, Commands, Reply } from "@quarters/tenant";
import { z } from "zod";

/** Runs a command in the caller's tenant. */
export type Send = CommandClient<Commands>["send"];

export interface Tool {
  listing: Listing;
  /** Checks the arguments, and runs the tool's one command. */
  run(input: unknown, send: Send): Promise<Reply>;
}

/** What a tool may do to the data. Clients decide by these hints when to ask their user first. */
const EFFECTS = {
  reads: { readOnlyHint: true, destructiveHint: false },
  adds: { readOnlyHint: false, destructiveHint: false },
  overwrites: { readOnlyHint: false, destructiveHint: true },
} satisfies Record<string, ToolAnnotations>;

interface Definition<Members extends z.ZodRawShape> {
  name: string;
  title: string;
  description: string;
  effect: keyof typeof EFFECTS;
  /** Its very purpose may be to reach other systems. */
  isOpenWorld?: boolean;
  input: Members;
  run(input: z.output<z.ZodObject<Members>>, send: Send): Promise<Reply>;
}

export function defineTool<Members extends z.ZodRawShape>(definition: Definition<Members>): Tool {
  const { name, title, description, effect, isOpenWorld = false } = definition;
  const shape = z.strictObject(definition.input);
  const inputSchema = z.toJSONSchema(shape, { io: "input", unrepresentable: "any" }) as Listing["inputSchema"];
  const annotations = { ...EFFECTS[effect], openWorldHint: isOpenWorld };
  return {
    listing: { name, title, description, inputSchema, annotations },
    run: (input, send) => definition.run(parseShape(shape, input), send),
  };
}
