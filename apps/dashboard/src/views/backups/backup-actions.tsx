import type { Backup } from "@quarters/sdk";
import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useOpenBranch } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { Timestamp } from "../../ui/format.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { saveFile } from "../../ui/save-file.ts";

export function BackupActions({ id, kind, created_at }: Backup): ReactNode {
  const { app, tenantId, branch } = useOpenBranch();
  const { backups } = app.admin;
  const queries = useQueryClient();
  const subject = `the ${kind} backup of ${new Date(created_at).toLocaleString()}`;
  const download = useAction(
    async () => saveFile(`${tenantId}-${branch}-${id}.quarters`, await new Response(await backups.download(id)).blob()),
    { toastErrors: true },
  );
  const restore = async (): Promise<void> => {
    await backups.restore(id);
    // Any view's data may be different now.
    await queries.invalidateQueries();
  };
  return (
    <>
      <RowButton
        label="Download"
        subject={subject}
        aria-busy={download.isPending}
        onClick={() => download.isPending || download.mutate()}
      />
      <ConfirmButton label="Restore" subject={subject} run={restore} invalidates={[]} done="Backup restored">
        The schema and all records of <strong>{branch}</strong> are replaced with this backup's, and later changes are
        lost unless you back up first. Missing users come back. Keys, passwords and settings stay as they are.
      </ConfirmButton>
      <ConfirmButton
        label="Delete"
        subject={subject}
        run={() => backups.delete(id)}
        invalidates={["backups"]}
        done="Backup deleted"
      >
        The backup of <Timestamp at={created_at} /> is erased for good. Your records stay as they are.
      </ConfirmButton>
    </>
  );
}
