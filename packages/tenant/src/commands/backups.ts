import { restore } from "../backups/restore.ts";
import { download, upload } from "../backups/transfer.ts";
import { changesRights, forAdmin, json, SUCCESS } from "./command.ts";

export const backupCommands = {
  "backups.list": forAdmin(({ backups }) => json({ data: backups.list() })),

  "backups.take": forAdmin(async ({ backups }) => json(await backups.take("manual"), 201)),

  "backups.upload": forAdmin<{ stream: ReadableStream<Uint8Array> }>(async (tenant, _session, { stream }) =>
    json(await upload(tenant, stream), 201),
  ),

  "backups.download": forAdmin<{ id: string }>(async (tenant, _session, { id }) => ({
    status: 200,
    chunks: download(tenant, id, await tenant.backups.open(id)),
    headers: {
      "content-type": "application/x-ndjson",
      "content-disposition": `attachment; filename="${tenant.id}-${tenant.branch}-${id}.quarters"`,
    },
  })),

  "backups.restore": changesRights(
    forAdmin<{ id: string }>(async (tenant, session, { id }) => {
      const origin = tenant.backups.get(id).kind === "uploaded" ? "uploaded" : "own";
      await restore(tenant, session, await tenant.backups.open(id), origin);
      return SUCCESS;
    }),
  ),

  "backups.remove": forAdmin<{ id: string }>(async ({ backups }, _session, { id }) => {
    await backups.remove(backups.get(id).id);
    return SUCCESS;
  }),
};
