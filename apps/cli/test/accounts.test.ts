// @module-tag slow
import { expect, onTestFinished, test, vi } from "vitest";
import { startServer } from "../src/server/server.ts";
import { call, launch, PATIENCE, scratchFolder } from "./kit.ts";

async function statusesFrom(url: string, key: string, attempts: Record<string, string>[]) {
  const statuses: number[] = [];
  for (const headers of attempts) {
    const response = await fetch(`${url}/auth/me`, { headers: { "x-api-key": key, ...headers } });
    await response.text();
    statuses.push(response.status);
  }
  return statuses;
}

test("emails are shown in the terminal, and their codes work", async () => {
  const running = launch({ QUARTERS_DATA: scratchFolder() });
  const { url, publishable } = await running.ready();
  const post = (path: string, body: object) => call(`${url}/auth/${path}`, publishable, "POST", body);
  const codeOf = (subject: string) =>
    vi.waitUntil(async () => {
      const { output } = await running.ready();
      return new RegExp(`Email to ann@example.com\\s+Subject: ${subject}[^]*?([0-9a-f]{40})`).exec(output)?.[1];
    }, PATIENCE);

  const email = "ann@example.com";
  await post("signup", { email, password: "correct horse" });
  expect((await post("verify-email", { token: await codeOf("Confirm") })).status).toBe(200);
  await post("reset-password/request", { email });
  await post("reset-password", { token: await codeOf("Choose"), password: "battery staple" });
  expect((await post("login", { email, password: "battery staple" })).body.user.email_verified).toBe(true);
});

test.each([
  ["a forged address header does not escape the rate limit", undefined, 429],
  ["the header that the operator names tells callers apart", "x-forwarded-for", 200],
])("%s", async (_name, addressHeader, second) => {
  const server = await startServer({ data: scratchFolder(), addressHeader });
  onTestFinished(() => server.stop());
  const { keys } = (await call(`${server.url}/system/tenants`, server.systemKey, "POST", { id: "acme" })).body;
  await call(`${server.url}/admin/settings`, keys.secret, "PATCH", { rateLimits: { anonymous: 1 } });
  const claiming = (address: string) => ({
    ...{ "cf-connecting-ip": address, "x-forwarded-for": address, "x-real-ip": address },
    "mf-cf-blob": JSON.stringify({ clientIp: address }),
  });
  const attempts = ["192.0.2.1", "192.0.2.2", "192.0.2.1"].map(claiming);
  expect(await statusesFrom(server.url, keys.publishable, attempts)).toEqual([200, second, 429]);
});
