import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { beyond, expectRefusal } from "./kit.ts";

const ttl = 60_000;

test.each<[string, number, number, (size: number) => [name: string, body: object]]>([
  ["a name", 256, 400, (size) => ["語".repeat(size), { ttl }]],
  ["a ttl", 86_400_000, 422, (ttl) => ["a", { ttl }]],
  ["a wait", 60_000, 422, (wait) => ["a", { ttl, wait }]],
])("%s of %i gives a lease that fences a write, and more takes no lock", async (_name, most, status, request) => {
  const { admin } = await newTenant({ name: "Note", fields: {} });
  for (const [name, body] of beyond(most).map(request))
    expectRefusal(await admin.send("POST", `/locks/${name}/acquire`, body), status, most);
  const [name, body] = request(most);
  expect(await admin.get(`/locks/${name}`)).toEqual({ locked: false });
  const { lease } = await admin.post(`/locks/${name}/acquire`, body);
  await admin.post("/data/note", {}, { "lock-fence": `${encodeURIComponent(name)}:${lease}` });
  expect(await admin.post(`/locks/${name}/release`, { lease })).toEqual({ success: true });
});
