import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Timestamp } from "../../ui/format.tsx";
import { Paged } from "../../ui/paged.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Preview } from "./preview.tsx";
import { Changes } from "./save/changes.tsx";

function OldSource({ version, onClose }: { version: number; onClose(): void }): ReactNode {
  const app = useApp();
  const query = useQuery({ queryKey: ["schema", "at", version], queryFn: () => app.admin.schema.source({ version }) });
  return (
    <Dialog title={`Version ${version}`} shape="wide" onClose={onClose}>
      <div className="dialog-body stack">
        <Loaded query={query}>{(source) => <Preview title="The schema as it was" value={source} />}</Loaded>
      </div>
    </Dialog>
  );
}

export function History(): ReactNode {
  const app = useApp();
  const [shown, setShown] = useState<number>();
  return (
    <div className="stack schema-history">
      <Paged queryKey={["schema", "versions"]} load={(cursor) => app.admin.schema.versions({ cursor, limit: 20 })}>
        {(versions) =>
          versions.length === 0 ? (
            <Empty title="No versions yet">Each save is listed here, with what it changed.</Empty>
          ) : (
            versions.map(({ version, at, changes }) => (
              <article key={version} className="card stack">
                <div className="row spread">
                  <div className="row">
                    <h2>Version {version}</h2>
                    <span className="muted">
                      <Timestamp at={at} />
                    </span>
                  </div>
                  <button
                    type="button"
                    className="button small"
                    aria-label={`View JSON of version ${version}`}
                    onClick={() => setShown(version)}
                  >
                    View JSON
                  </button>
                </div>
                <Changes changes={changes} />
              </article>
            ))
          )
        }
      </Paged>
      {shown !== undefined && <OldSource version={shown} onClose={() => setShown(undefined)} />}
    </div>
  );
}
