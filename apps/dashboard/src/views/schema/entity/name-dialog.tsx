import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { usePinnedBuilder } from "../builder.ts";
import { DraftDialog, TextField } from "../controls.tsx";
import { type EntityDocument, entitiesOf, entityOf } from "../draft/document.ts";
import { addEntity, collectionFor, identityFault, renameEntity } from "../draft/entities.ts";
import { validateName } from "../draft/faults.ts";

/** Names a new entity, or renames one. */
export function NameDialog({ entity, onClose }: { entity?: EntityDocument; onClose(): void }): ReactNode {
  const { draft, setDraft } = usePinnedBuilder();
  const [, navigate] = useLocation();
  const [name, setName] = useState(entity?.name ?? "");
  const [chosen, setChosen] = useState(entity?.tableName);
  const table = chosen ?? collectionFor(name);
  const others = entitiesOf(draft.document).filter((other) => other.name !== entity?.name);
  const next = entity ? renameEntity(draft, entity.name, name, table) : addEntity(draft, name, table);
  const nameError =
    validateName(
      name,
      others.map((other) => other.name),
    ) ?? identityFault(next, entityOf(next.document, name) as EntityDocument);
  const tableError = validateName(
    table,
    others.map((other) => other.tableName),
  );
  const submit = (): void => {
    setDraft(next);
    navigate(`/entities/${name}/fields`);
  };
  return (
    <DraftDialog
      title={entity ? `Rename ${entity.name}` : "New entity"}
      submit={entity ? "Rename" : "Add entity"}
      disabled={Boolean(nameError ?? tableError)}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint={entity ? "Its records stay, and references to it follow." : "One record, such as Post."}
        error={name ? nameError : undefined}
        value={name}
        onChange={(text = "") => setName(text)}
      />
      <TextField
        label="Collection"
        hint={`Clients reach it at /data/${table || "…"}`}
        error={chosen === undefined && nameError ? undefined : tableError}
        value={table}
        onChange={(text = "") => setChosen(text)}
      />
    </DraftDialog>
  );
}
