// The way of a request through a tenant: its caller is admitted, its command is run, and the result becomes a reply.

import { failure, type TenantAccess, toProblem } from "@quarters/protocol";
import { own, stringifyExact } from "@quarters/schema";
import type { Answer } from "@quarters/store";
import { OriginRefused } from "./auth/sessions.ts";
import { type Command, Download, JsonText } from "./core/command.ts";
import type { Session } from "./core/session.ts";
import { byteStream, pace } from "./core/streams.ts";
import { type CheckedCredential, type Envelope, MAIN_BRANCH, type Reply } from "./core/wire.ts";
import type { Writer } from "./core/writer.ts";
import type { Tenant } from "./tenant.ts";

const LONG_REPLY = 1_000_000;

/** Checks that the credential is valid, the origin is allowed, and the caller is within its rate limit. */
export function admit(
  { sessions, lifetime, limiter }: Tenant,
  credential: CheckedCredential,
  envelope: Envelope,
): Session {
  const { address = "", origin, via, isUpkeep } = envelope;
  const session = sessions.open(credential, address, origin);
  if (!isUpkeep) lifetime.use();
  limiter.chargeOperations(session, 1);
  return via ? { ...session, actor: `${via}:${session.actor}` } : session;
}

function requireAccess({ identity }: Tenant, session: Session, access: TenantAccess): void {
  if (access === "tenant") return;
  if (!session.isAdmin) throw failure("forbidden", "This needs the tenant's secret key");
  if (access === "mainAdmin" && identity.branch !== MAIN_BRANCH) {
    throw failure("forbidden", "Only the admin of main manages branches");
  }
}

/**
 * A download breaks off when its credential is revoked or its account's rights change. The reader sets the pace, and
 * could otherwise go on reading new records for days.
 */
async function* whileAllowed(
  writer: Writer,
  session: Session,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const pause = pace();
  for await (const chunk of chunks) {
    writer.revalidate(session);
    yield chunk;
    await pause(chunk.byteLength);
  }
}

function toReply({ writer }: Tenant, session: Session, result: unknown, usualStatus = 200): Reply {
  if (result instanceof Download) {
    return { status: 200, body: byteStream(whileAllowed(writer, session, result.chunks)), headers: result.headers };
  }
  const { status, body, version }: Answer =
    result instanceof JsonText ? result.answer : { status: usualStatus, body: stringifyExact(result) };
  return { status, body: body.length > LONG_REPLY ? new TextEncoder().encode(body) : body, version };
}

/** Runs a command. One that does not wait is answered without a promise. */
export function runCommand(
  tenant: Tenant,
  session: Session,
  { access = "tenant" }: Envelope,
  name: string,
  input: unknown,
): Reply | Promise<Reply> {
  const command = own(tenant.commands as object as Record<string, Command<unknown, unknown>>, name);
  if (!command) throw failure("unavailable", "A new release is being rolled out", { retryAfter: 5 });
  requireAccess(tenant, session, access);
  requireAccess(tenant, session, command.access);
  const result = command.run(input, session);
  if (result instanceof Promise) return result.then((value) => toReply(tenant, session, value, command.status));
  return toReply(tenant, session, result, command.status);
}

/** The reply for anything thrown. */
export function errorReply(error: unknown, { requestId }: Envelope): Reply {
  const problem = toProblem(error, requestId);
  const { status, retryAfter } = problem;
  return { status, body: JSON.stringify(problem), retryAfter, isOriginRefused: error instanceof OriginRefused };
}
