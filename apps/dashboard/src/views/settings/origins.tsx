import type { Settings } from "@quarters/sdk";
import type { ReactNode } from "react";
import { Checkbox, Field } from "../../ui/field.tsx";
import { fieldErrorWithoutPath } from "../../ui/field-errors.ts";
import { listOf, useForm } from "../../ui/form.tsx";
import { Section, useSave } from "./section.tsx";

export function Origins({ cors }: Settings): ReactNode {
  const { values, set } = useForm({ isOpen: cors.origins === null, text: cors.origins?.join("\n") ?? "" });
  const origins = listOf(values.text);
  const save = useSave({ cors: { origins: values.isOpen ? null : origins } });
  return (
    <Section
      title="Origins"
      description="The web pages that may call this API. Servers and this dashboard always may."
      save={save}
      paths={["cors.origins"]}
    >
      <Checkbox label="Allow any origin" checked={values.isOpen} onChange={(isOpen) => set({ isOpen })} />
      {!values.isOpen && (
        <Field
          label="Allowed origins"
          hint="One on each line, such as https://app.example.com or https://*.example.com."
          error={fieldErrorWithoutPath(save.error, "cors.origins")}
        >
          {(props) => (
            <textarea
              {...props}
              className="mono"
              rows={4}
              spellCheck={false}
              value={values.text}
              onChange={(event) => set({ text: event.target.value })}
            />
          )}
        </Field>
      )}
    </Section>
  );
}
