import type { Fence } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";
import type { Answer } from "@quarters/store";
import type { Session } from "../auth/session.ts";
import type { Tenant } from "../tenant.ts";

/** An answer of any length and type. Its chunks are made as they are read. */
export interface Download {
  status: number;
  chunks: AsyncIterable<Uint8Array>;
  headers: Record<string, string>;
}

/** One thing that the gateway can ask of a tenant. */
export interface Command<Input> {
  /** Who may run it. With `anyone`, the schema's permissions decide. */
  access: "anyone" | "admin";
  /** It may end a credential or change what one grants, so open connections are checked again after it. */
  changesRights?: boolean;
  run(tenant: Tenant, session: Session, input: Input): Answer | Download | Promise<Answer | Download>;
}

export function forAnyone<Input = undefined>(run: Command<Input>["run"]): Command<Input> {
  return { access: "anyone", run };
}

export function forAdmin<Input = undefined>(run: Command<Input>["run"]): Command<Input> {
  return { access: "admin", run };
}

export function changesRights<Input>(command: Command<Input>): Command<Input> {
  return { ...command, changesRights: true };
}

export const SUCCESS: Answer = { status: 200, body: '{"success":true}' };

export function json(value: unknown, status = 200): Answer {
  return { status, body: stringifyExact(value) };
}

/** What the headers of a write may say. */
export interface WriteOptions {
  idempotencyKey?: string;
  fence?: Fence;
}

/** A page of a list that runs from the newest back, by a number. */
export interface Newest {
  limit: number;
  before: number;
}
