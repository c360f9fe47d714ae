import type { Settings } from "@quarters/sdk";
import type { ReactNode } from "react";
import { useApp } from "../../session/session.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { fieldErrorWithoutPath } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { Section, useSave } from "./section.tsx";

const BLANK = { secret: "", old: "" };

export function SigningSecret({ auth }: Settings): ReactNode {
  const app = useApp();
  const { values, set, bind } = useForm(BLANK);
  const save = useSave({ auth: { jwtSecret: [values.secret, values.old].filter(Boolean) } }, () => set(BLANK));
  return (
    <Section
      title="Signing secret"
      description="Trust HS256 tokens that your own server signs. The secret is never shown again."
      save={save}
      paths={["auth.jwtSecret.0", "auth.jwtSecret.1"]}
      disabled={!values.secret}
    >
      {auth.hasJwtSecret && (
        <div className="row">
          <span className="badge success">A secret is set</span>
          <ConfirmButton
            label="Remove"
            subject="the signing secret"
            run={() => app.admin.settings.update({ auth: { jwtSecret: null } })}
            invalidates={["settings"]}
            done="Secret removed"
          >
            Every token signed with it stops working at once.
          </ConfirmButton>
        </div>
      )}
      <div className="columns">
        <TextField
          label="New secret"
          type="password"
          autoComplete="new-password"
          hint="At least 32 characters."
          error={fieldErrorWithoutPath(save.error, "auth.jwtSecret.0")}
          {...bind("secret")}
        />
        {auth.hasJwtSecret && (
          <TextField
            label="Old secret"
            type="password"
            autoComplete="new-password"
            hint="Give it to keep its tokens working for now."
            error={fieldErrorWithoutPath(save.error, "auth.jwtSecret.1")}
            {...bind("old")}
          />
        )}
      </div>
    </Section>
  );
}
