import { BRANCH_FLAGS, connect, describeTarget } from "../connection.ts";
import { confirm, YES } from "../terminal/confirm.ts";
import { bytes } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";
import { download, openFile } from "../transfer.ts";
import { defineCommand, defineGroup } from "./define.ts";

export const backup = defineGroup("backup", "Make, move or restore a tenant's backups", {
  list: defineCommand({
    name: "backup list",
    summary: "List the backups, newest first",
    flags: BRANCH_FLAGS,
    async run({ flags, out }) {
      const { data } = await (await connect(flags)).admin.backups.list();
      out.list(data, ["id", "kind", "created_at", "bytes"]);
    },
  }),
  create: defineCommand({
    name: "backup create",
    summary: "Make a backup in the server's bucket",
    flags: BRANCH_FLAGS,
    async run({ flags, out }) {
      const { backups } = (await connect(flags)).admin;
      const made = await withProgress("Backing up", () => backups.create());
      out.result(made, `Made the backup ${made.id} (${bytes(made.bytes)}).`);
    },
  }),
  download: defineCommand({
    name: "backup download",
    summary: "Save a backup, with its files",
    args: ["<id>"],
    flags: { out: { value: "file", description: "Where to write; - prints it (<id>.quarters)" }, ...BRANCH_FLAGS },
    async run({ args: [id], flags, out }) {
      await download(flags.out ?? `${id}.quarters`, await (await connect(flags)).admin.backups.download(id), out);
    },
  }),
  upload: defineCommand({
    name: "backup upload",
    summary: "Add a downloaded backup to the list, without restoring it",
    args: ["<file>"],
    flags: BRANCH_FLAGS,
    async run({ args: [path], flags, out }) {
      const file = await openFile(path);
      const { backups } = (await connect(flags)).admin;
      const made = await withProgress(
        "Uploading",
        (report) => backups.upload(file, { onProgress: ({ loaded, total }) => report(loaded, total) }),
        bytes,
      );
      out.result(made, `Uploaded the backup ${made.id}.`);
    },
  }),
  restore: defineCommand({
    name: "backup restore",
    summary: "Replace the schema and all records with a backup's",
    args: ["<id>"],
    flags: { ...YES, ...BRANCH_FLAGS },
    async run({ args: [id], flags, out }) {
      const app = await connect(flags);
      if (!flags.yes)
        await confirm(`This replaces the schema and all records of ${await describeTarget(app)}.`, "add --yes");
      out.result(await withProgress("Restoring", () => app.admin.backups.restore(id)), `Restored the backup ${id}.`);
    },
  }),
  delete: defineCommand({
    name: "backup delete",
    summary: "Erase a backup",
    args: ["<id>"],
    flags: { ...YES, ...BRANCH_FLAGS },
    async run({ args: [id], flags, out }) {
      const app = await connect(flags);
      if (!flags.yes) await confirm(`This erases the backup ${id} of ${await describeTarget(app)}.`, "add --yes");
      out.result(await app.admin.backups.delete(id), `Erased the backup ${id}.`);
    },
  }),
});
