import type { Settings } from "@quarters/sdk";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { fieldErrorWithoutPath } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { Section, useSave } from "./section.tsx";

const MAX_ISSUERS = 10;
const LABELS = {
  issuer: "Issuer (iss)",
  audience: "Audience (aud)",
  jwksUrl: "Key set URL",
  uidPrefix: "User id prefix",
};

type Member = keyof typeof LABELS;
type Row = Record<Member, string> & { key: number };

export function Issuers({ auth }: Settings): ReactNode {
  const { values, set, bind } = useForm({
    project: auth.firebaseProjectId ?? "",
    rows: auth.issuers.map((issuer, key): Row => ({ uidPrefix: "", ...issuer, key })),
  });
  const { rows, project } = values;
  const issuers = rows.map(({ key: _key, uidPrefix, ...issuer }) => ({ ...issuer, uidPrefix: uidPrefix || undefined }));
  const save = useSave({ auth: { firebaseProjectId: project.trim() || null, issuers } });
  const add = (): void => {
    const key = (rows.at(-1)?.key ?? 0) + 1;
    set({ rows: [...rows, { key, issuer: "", audience: "", jwksUrl: "", uidPrefix: "" }] });
  };
  const remove = (row: Row): void => {
    // Errors name a row by its position, which this changes.
    save.reset();
    set({ rows: rows.filter((other) => other !== row) });
  };
  return (
    <Section
      title="Outside issuers"
      description="Trust RS256 tokens of Firebase or another provider. Each needs a tenant_id claim."
      save={save}
      paths={["auth.firebaseProjectId", "auth.issuers"]}
    >
      <TextField
        label="Firebase project id"
        error={fieldErrorWithoutPath(save.error, "auth.firebaseProjectId")}
        {...bind("project")}
      />
      {rows.map((row, at) => (
        <fieldset key={row.key} className="settings-issuer">
          <legend>Issuer {at + 1}</legend>
          <div className="settings-pairs">
            {(Object.keys(LABELS) as Member[]).map((member) => (
              <TextField
                key={member}
                label={LABELS[member]}
                required={member !== "uidPrefix"}
                error={fieldErrorWithoutPath(save.error, `auth.issuers.${at}.${member}`)}
                value={row[member]}
                onChange={(text) => set({ rows: rows.with(at, { ...row, [member]: text }) })}
              />
            ))}
            <div>
              <button type="button" className="button small" onClick={() => remove(row)}>
                Remove issuer {at + 1}
              </button>
            </div>
          </div>
        </fieldset>
      ))}
      <button type="button" className="button quiet small" disabled={rows.length >= MAX_ISSUERS} onClick={add}>
        <Plus /> Add an issuer
      </button>
    </Section>
  );
}
