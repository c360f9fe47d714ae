import { isSame } from "@quarters/schema";
import { openSession, revoked } from "./auth/session.ts";
import { byteStream } from "./storage/byte-stream.ts";
import { pace } from "./storage/pace.ts";
import type { Tenant } from "./tenant.ts";
import type { CheckedCredential } from "./wire.ts";

/**
 * A long answer, which breaks off when its credential is revoked or its account's rights change. A reader sets the
 * pace, and could otherwise go on reading new records for days. A token may expire meanwhile, as a slow line needs.
 */
export function streamTo(
  tenant: Tenant,
  credential: CheckedCredential,
  chunks: AsyncIterable<Uint8Array>,
): ReadableStream<Uint8Array> {
  const lasting = { ...credential, expiresAt: Number.POSITIVE_INFINITY };
  const userNow = (): unknown => openSession(tenant, lasting, "").user;
  const user = userNow();
  async function* whileAllowed(): AsyncGenerator<Uint8Array> {
    const pause = pace();
    for await (const chunk of chunks) {
      if (tenant.isClosed || !isSame(userNow(), user)) throw revoked();
      yield chunk;
      await pause(chunk.byteLength);
      tenant.requireOpen();
    }
  }
  return byteStream(whileAllowed());
}
