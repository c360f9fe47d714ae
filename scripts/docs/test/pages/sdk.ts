import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "../../../lib/workspace.mjs";
import { type Checks, eventually } from "../page.ts";
import { entity } from "./fixtures.ts";

export const sdk: Checks = {
  async "docs/sdk.md"(page) {
    await page.run("defineSchema", { given: { secretKey: page.tenant.keys.secret } });
    expect(page.logged).toEqual(["Ada"]);
    const { results } = await page.run("app.batch");
    expect(results).toMatchObject([{ status: 201 }, { status: 201, body: { author: "grace", views: 0 } }]);

    await page.save(entity("post", { title: "text", parent: { type: "reference", entity: "Post" } }));
    const { child } = await page.run("interface Schema", {
      given: { clientKey: page.tenant.keys.secret },
      after: `const posts = createClient<Schema>({ baseUrl, clientKey }).collection("post");
        const { id } = await posts.create({ title: "Child", parent: (await posts.create({ title: "Parent" })).id });
        // @ts-expect-error
        () => posts.create({ name: "Wrong" });\nconst child = await posts.get(id, { expand: "parent" });
        child._expand.parent?.title satisfies string | undefined;`,
    });
    expect(child._expand.parent.title).toBe("Parent");

    await page.sh("npx esbuild", { cwd: ROOT, swap: { "/tmp/sdk": join(page.folder, "sdk") } });
    expect(page.read("sdk/index.js")).toContain("as createClient");
  },

  async "packages/sdk/README.md"(page) {
    const permissions = { create: ["public"], read: ["public"] };
    await page.save(entity("tasks", { title: "text" }, { permissions }));
    const { app } = await page.run("createClient", { given: { publishableKey: page.tenant.keys.publishable } });
    await eventually(() => expect(page.logged).toMatchObject([[{ title: "Try Quarters" }]])).finally(app.close);
  },

  async "packages/testing/README.md"(page) {
    const schema = entity("posts", { title: "text" }, { permissions: { create: ["editor"], read: ["editor"] } });
    const swap = { "await tenant.as": "const post = await tenant.as" };
    const { server, post } = await page.run("startServer", { given: { schema }, swap });
    expect(post.title).toBe("Hello");
    await expect(fetch(server.url)).rejects.toThrow();
  },
};
