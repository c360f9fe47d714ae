import { expect, test, vi } from "vitest";
import { createClient } from "../index.ts";

test("a large body is sent in the one mode in which Node keeps no copy of it", async () => {
  const fetch = vi.fn(async (_url: string, _init: RequestInit) => Response.json({}));
  const app = createClient({ baseUrl: "http://quarters.test", token: "token", fetch });
  await app.admin.backups.upload(new Blob(["backup"]));
  await app.collection("items").import("name\ntea");
  expect(fetch.mock.calls.map(([, init]) => init.redirect)).toEqual(["error", "error"]);
});
