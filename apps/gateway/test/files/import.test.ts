import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { CSV, NDJSON } from "../transfer/kit.ts";
import { bytesOf, DAY, holds, pageOf, pass, scan, scans, upload } from "./kit.ts";

test.for([
  ["csv", CSV],
  ["ndjson", NDJSON],
] as const)("an export as %s names its files, which only the same tenant can import", async ([format, headers]) => {
  const [tenant, other] = [await newTenant(scans), await newTenant(scans)];
  const { admin } = tenant;
  const { page } = await scan(admin, "first", "kept");
  const { text } = await admin.send("GET", `/data/scan/_export?format=${format}`);
  await admin.post("/data/scan/_import", text.replace("first", "second"), headers);
  expect((await admin.get("/data/scan/second")).page).toEqual(page);
  await admin.del("/data/scan/first");
  await pass(DAY, tenant);
  await holds(tenant, ["kept"]);
  expect(String(await bytesOf(admin, pageOf("second")))).toBe("kept");
  const { errors } = await other.admin.fails(422, "POST", "/data/scan/_import", text, headers);
  expect(errors).toMatchObject([{ field: "page" }]);
});

test("an import attaches an upload by its id", async () => {
  const { admin } = await newTenant(scans);
  const { id } = await upload(admin, "new");
  await admin.post("/data/scan/_import", `id,page\ns,${id}`, CSV);
  expect(String(await bytesOf(admin, pageOf("s")))).toBe("new");
});
