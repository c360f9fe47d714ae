import { expect, test } from "vitest";
import { publicNames } from "./public-names.ts";
import released from "./released-names.json" with { type: "json" };

// What is listed has been released, and must work in every later release. A new name is added to the list.
test("every released export and SDK method is still there, and every one is listed", async () => {
  expect(await publicNames()).toEqual(released);
});
