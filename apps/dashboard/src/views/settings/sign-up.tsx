import type { Settings } from "@quarters/sdk";
import type { ReactNode } from "react";
import { Checkbox } from "../../ui/field.tsx";
import { fieldErrorWithoutPath } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { Section, useSave } from "./section.tsx";

export function SignUp({ auth }: Settings): ReactNode {
  const { values, bind } = useForm({
    signup: auth.signup,
    verifyUrl: auth.verifyUrl ?? "",
    resetUrl: auth.resetUrl ?? "",
  });
  const save = useSave({
    auth: { ...values, verifyUrl: values.verifyUrl.trim() || null, resetUrl: values.resetUrl.trim() || null },
  });
  return (
    <Section
      title="Sign-up and emails"
      description="An email links to your page, with a token parameter. Without a page, it holds a bare code."
      save={save}
      paths={["auth.verifyUrl", "auth.resetUrl"]}
    >
      <Checkbox label="Anyone may sign up" checked={values.signup} onChange={bind("signup").onChange} />
      <TextField
        label="Page that verifies an email"
        placeholder="https://app.example.com/verify"
        error={fieldErrorWithoutPath(save.error, "auth.verifyUrl")}
        {...bind("verifyUrl")}
      />
      <TextField
        label="Page that resets a password"
        placeholder="https://app.example.com/reset"
        error={fieldErrorWithoutPath(save.error, "auth.resetUrl")}
        {...bind("resetUrl")}
      />
    </Section>
  );
}
