import type { Account, AccountChanges } from "@quarters/sdk";
import type { ReactNode } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { Snippet } from "../../ui/copy.tsx";
import { FormDialog } from "../../ui/dialog.tsx";
import { Checkbox } from "../../ui/field.tsx";
import { fieldErrorWithoutPath, withoutFieldErrors } from "../../ui/field-errors.ts";
import { listOf, TextField, useForm } from "../../ui/form.tsx";

type Text = "email" | "password" | "display_name" | "role" | "teams";
type Values = Record<Text, string> & Pick<Account, "email_verified" | "disabled">;

const TEXTS: Text[] = ["email", "password", "display_name", "role", "teams"];

function valuesOf(user: Account | undefined): Values {
  return {
    email: user?.email ?? "",
    password: "",
    display_name: user?.display_name ?? "",
    role: user ? (user.role ?? "") : "user",
    teams: user?.teams.join(", ") ?? "",
    email_verified: user?.email_verified ?? false,
    disabled: user?.disabled ?? false,
  };
}

/** Sends only the edited members, so that concurrent changes to the others are kept. */
function changesOf(values: Values, before: Values): AccountChanges {
  const all = {
    ...values,
    display_name: values.display_name.trim() || null,
    role: values.role.trim() || null,
    teams: listOf(values.teams),
  };
  const names = (Object.keys(all) as (keyof Values)[]).filter((name) => values[name] !== before[name]);
  if (names.includes("email")) names.push("email_verified");
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}

/** Edits an account, or creates one if `user` is missing. */
export function UserForm({ user, onClose }: { user?: Account; onClose(): void }): ReactNode {
  const { users } = useApp().admin;
  const before = useForm(valuesOf(user)).values;
  const { values, set, bind } = useForm(before);
  const changes = changesOf(values, before);
  const save = useAction(
    () => (user ? users.update(user.uid, changes) : users.create({ ...changes, email: values.email })),
    { invalidates: ["users"], done: user ? "User saved" : "User created", onDone: onClose },
  );
  const text = (name: Text) => ({ ...bind(name), error: fieldErrorWithoutPath(save.error, name) });
  return (
    <FormDialog
      title={user?.email ?? "New user"}
      shape="drawer"
      submit={user ? "Save" : "Create user"}
      action={withoutFieldErrors(save, TEXTS)}
      onClose={onClose}
    >
      <TextField
        label="Email"
        inputMode="email"
        required
        {...text("email")}
        onChange={(email) =>
          set(user ? { email, email_verified: email === before.email && before.email_verified } : { email })
        }
      />
      <TextField label="Display name" {...text("display_name")} />
      <div className="columns">
        <TextField label="Role" hint="No role makes an admin." {...text("role")} />
        <TextField label="Teams" hint="With commas between them." {...text("teams")} />
      </div>
      <TextField
        label={user ? "New password" : "Password"}
        type="password"
        autoComplete="new-password"
        hint={
          user
            ? "Leave it empty to keep the password. Setting one ends the user's log-ins."
            : "At least 8 characters. Without one, the user sets it by a reset email."
        }
        {...text("password")}
      />
      <Checkbox
        label="The address is verified"
        checked={values.email_verified}
        onChange={bind("email_verified").onChange}
      />
      <Checkbox
        label="Disabled: signed out, and cannot log in"
        checked={values.disabled}
        onChange={bind("disabled").onChange}
      />
      {user && (
        <div className="field">
          <h3>User id</h3>
          <Snippet text={user.uid} what="the user id" />
        </div>
      )}
    </FormDialog>
  );
}
