import { expect, vi } from "vitest";
import { createTestRefreshFunction } from "../../../../packages/testing/src/index.ts";
import type { Checks } from "../page.ts";
import { ACCOUNT, entity } from "./fixtures.ts";

export const access: Checks = {
  async "docs/auth.md"(page) {
    const session = await page.curl("/auth/signup");
    expect(Object.keys(session).sort()).toEqual(["access_token", "expires_in", "refresh_token", "token_type", "user"]);
    expect(session).toMatchObject({ expires_in: 3600, user: { email: ACCOUNT.email, role: "user" } });
    await page.curl("firebaseProjectId");
    expect((await page.app.admin.settings.get()).auth.firebaseProjectId).toBe("my-project");
  },

  async "docs/permissions.md"(page) {
    await page.save(page.json("fieldPermissions"));
    const [ada, bob] = [page.tenant.as({ uid: "ada" }), page.tenant.as({ uid: "bob" })];
    const visitor = page.tenant.visitor.collection("post");
    const { id } = await ada.collection("post").create({ title: "Hello", notes: "Mine" });
    await expect(visitor.get(id)).rejects.toMatchObject({ status: 404 });
    await expect(ada.collection("post").update(id, { published: true })).rejects.toMatchObject({ status: 403 });
    await page.tenant.as({ role: "editor" }).collection("post").update(id, { published: true });
    expect(await visitor.get(id)).toMatchObject({ title: "Hello", _owner: "ada" });
    expect(await visitor.get(id)).not.toHaveProperty("notes");

    const permissions = { read: [page.json("project.members")] };
    await page.save([
      entity("projects", { members: { type: "array", items: { type: "text" } } }),
      entity("tasks", { project: { type: "reference", entity: "Projects" } }, { permissions }),
    ]);
    await page.app.collection("projects").create({ id: "p", members: ["ada"] });
    await page.app.collection("tasks").create({ project: "p" });
    expect([await ada.collection("tasks").count(), await bob.collection("tasks").count()]).toEqual([1, 0]);
  },

  async "docs/sdk-auth.md"(page) {
    const { uid } = await page.app.admin.users.create(ACCOUNT);
    const [render, showLogin, onLoginRequired] = [vi.fn(), vi.fn(), vi.fn()];
    const publishableKey = page.tenant.keys.publishable;
    const own = await page.run("logIn", { given: { ...ACCOUNT, publishableKey, render, showLogin } });
    expect(render.mock.calls).toMatchObject([[null], [{ uid }]]);
    await page.app.admin.users.update(uid, { disabled: true });
    await expect(own.app.auth.me()).rejects.toMatchObject({ code: "unauthenticated" });
    expect(showLogin).toHaveBeenCalledWith("refresh_failed");

    const refresh = createTestRefreshFunction({ tenant: page.tenant, uid: "ada" });
    const firebaseAuth: any = { currentUser: { getIdToken: async () => (await refresh()).access_token } };
    const types = { firebaseAuth: "{ currentUser: { getIdToken(): Promise<string> } | null }" };
    const { app } = await page.run("firebaseAuth", { given: { firebaseAuth, onLoginRequired }, types });
    expect([(await app.auth.me()).user.uid, app.auth.user]).toEqual(["ada", null]);
    firebaseAuth.currentUser = null;
    await expect(app.auth.refresh()).rejects.toMatchObject({ code: "unauthenticated" });
    expect(onLoginRequired).toHaveBeenCalledOnce();
  },

  async "docs/mcp.md"(page) {
    await page.save(entity("posts", { status: "text" }, { permissions: { read: ["assistant"] } }));
    for (const status of ["draft", "published"]) await page.app.collection("posts").create({ status });
    const { access_token: token } = await page.app.auth.token({ uid: "bot", role: "assistant" });
    const swap = { "await client.callTool": "const result = await client.callTool" };
    const { client, result } = await page.run("callTool", { given: { token }, swap });
    await client.close();
    expect(JSON.parse(result.content[0].text).data).toMatchObject([{ status: "draft" }]);
  },
};
