import { runDurableObjectAlarm } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { expect, onTestFinished, vi } from "vitest";
import { BASE_URL, type Caller, workerFetch } from "../kit.ts";

export const MINUTE = 61;
export const DAY = 86_401;

export const scans = {
  name: "Scan",
  fields: { title: "text", page: "file" } as Record<string, unknown>,
  permissions: { create: ["authenticated"], read: ["owner"], update: ["owner"], delete: ["owner"] },
};

export const MULTIPART = { "content-type": "multipart/form-data; boundary=edge" };
export const END = "\r\n--edge--\r\n";

export const head = (name = "a.txt", type = "text/plain", part = "file") =>
  `--edge\r\nContent-Disposition: form-data; name="${part}"; filename="${name}"\r\nContent-Type: ${type}\r\n\r\n`;

export const form = (content: string, name?: string, type?: string) => head(name, type) + content + END;

export const upload = (who: Caller, content = "0123456789", name?: string, type?: string) =>
  who.post("/files", form(content, name, type), MULTIPART);

/** A record with a file of this content. */
export const scan = async (who: Caller, id: string, content?: string, name?: string, type?: string) =>
  who.post("/data/scan", { id, page: (await upload(who, content, name, type)).id });

export const pageOf = (id: string) => `/data/scan/${id}/files/page`;

export const bytesOf = async (who: Caller, path: string) =>
  Buffer.from(await (await workerFetch(BASE_URL + path, { headers: { "x-api-key": who.credential! } })).arrayBuffer());

/** The contents of the files in the bucket, of a tenant and its branches. */
export async function stored({ id }: { id: string }) {
  const { objects } = await env.STORAGE.list({ prefix: `${id}/` });
  const files = objects.filter(({ key }) => key.includes("/files/"));
  return (await Promise.all(files.map(async ({ key }) => (await env.STORAGE.get(key))?.text()))).sort();
}

/** Moves the clock on, and has a branch do what has become due. */
export async function pass(seconds: number, { id }: { id: string }, branch = "main") {
  vi.setSystemTime(Date.now() + seconds * 1000);
  onTestFinished(() => void vi.useRealTimers());
  await runDurableObjectAlarm(env.TENANT.getByName(`${id}/${branch}`));
}

/** Waits until the bucket has just these files. */
export const holds = (tenant: { id: string }, contents: string[]) =>
  vi.waitFor(async () => expect(await stored(tenant)).toEqual(contents), { timeout: 20_000, interval: 20 });
