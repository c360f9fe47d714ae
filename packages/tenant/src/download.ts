import { requireStanding, type Session } from "./auth/session.ts";
import { byteStream } from "./storage/byte-stream.ts";
import { pace } from "./storage/pace.ts";
import type { Tenant } from "./tenant.ts";

/**
 * A long answer, which breaks off when its credential is revoked or its account's rights change. A reader sets the
 * pace, and could otherwise go on reading new records for days.
 */
export function streamTo(
  tenant: Tenant,
  session: Session,
  chunks: AsyncIterable<Uint8Array>,
): ReadableStream<Uint8Array> {
  async function* whileAllowed(): AsyncGenerator<Uint8Array> {
    const pause = pace();
    for await (const chunk of chunks) {
      requireStanding(tenant, session);
      yield chunk;
      await pause(chunk.byteLength);
      tenant.requireOpen();
    }
  }
  return byteStream(whileAllowed());
}
