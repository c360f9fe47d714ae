import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { onTestFinished, vi } from "vitest";
import worker from "../../src/index.ts";

export const JWT_SECRET = "a-tenant-secret-for-tests-0123456789";

export const nowInSeconds = () => Math.floor(Date.now() / 1000);

/** Stops the Worker's clock, `seconds` from now, until the test ends. */
export function advance(seconds: number) {
  vi.setSystemTime(Date.now() + seconds * 1000);
  onTestFinished(() => void vi.useRealTimers());
}

const serve = worker.fetch;

/** Serves requests with other bindings until the test ends, as after a deploy. */
export function deployWith(bindings: Record<string, unknown>) {
  const spy = vi.spyOn(worker, "fetch");
  spy.mockImplementation((request, env, context) => serve(request, { ...env, ...bindings }, context));
  onTestFinished(() => spy.mockRestore());
}

/** Catches the emails that the Worker sends. */
export function mailbox() {
  const letters: { from: string; to: string; subject: string; text: string }[] = [];
  deployWith({ EMAIL: { send: async (letter: (typeof letters)[0]) => letters.push(letter) } });
  return { letters, lastToken: () => /[0-9a-f]{40}/.exec(letters.at(-1)?.text ?? "")?.[0] };
}

/** A token as a tenant's own server would sign it. */
export function signShared(claims: object, secret = JWT_SECRET) {
  const token = new SignJWT({ exp: nowInSeconds() + 3600, ...claims });
  return token.setProtectedHeader({ alg: "HS256" }).sign(new TextEncoder().encode(secret));
}

export async function signingKey(kid: string) {
  const { publicKey, privateKey } = await generateKeyPair("RS256", { extractable: true });
  return {
    jwk: { ...(await exportJWK(publicKey)), kid, alg: "RS256", use: "sig" },
    sign: (claims: object, header: object = { kid }) =>
      new SignJWT({ ...claims }).setProtectedHeader({ alg: "RS256", ...header }).sign(privateKey),
  };
}

/** Answers every outbound request from memory, so that none leaves the test. */
export function stubFetch(answer: (url: string) => Response) {
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation(async (url) => answer(String(url)));
  onTestFinished(() => spy.mockRestore());
  return spy;
}
