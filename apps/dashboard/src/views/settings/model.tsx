import type { Settings } from "@quarters/sdk";
import type { ReactNode } from "react";
import { useApp } from "../../session/session.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { fieldErrorWithoutPath } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { Section, useSave } from "./section.tsx";

export function Model({ model }: Settings): ReactNode {
  const app = useApp();
  const { values, set, bind } = useForm({ url: model.url ?? "", name: model.name ?? "", apiKey: "" });
  const [url, name, apiKey] = [values.url.trim() || null, values.name.trim() || null, values.apiKey.trim()];
  const save = useSave({ model: { url, name, ...(apiKey && { apiKey }) } }, () => set({ apiKey: "" }));
  const keyHint = url === model.url ? "Leave it empty to keep the key." : "A new URL clears the old key.";
  return (
    <Section
      title="Model"
      description="The language model behind business rules: an OpenAI-compatible API, or Workers AI by name alone."
      save={save}
      paths={["model.url", "model.name", "model.apiKey"]}
    >
      <div className="settings-pairs">
        <TextField
          label="Base URL"
          placeholder="https://api.example.com/v1"
          error={fieldErrorWithoutPath(save.error, "model.url")}
          {...bind("url")}
        />
        <TextField label="Model name" error={fieldErrorWithoutPath(save.error, "model.name")} {...bind("name")} />
      </div>
      <TextField
        label="API key"
        type="password"
        autoComplete="new-password"
        hint={model.hasApiKey ? keyHint : "It is never shown again."}
        error={fieldErrorWithoutPath(save.error, "model.apiKey")}
        {...bind("apiKey")}
      />
      {model.hasApiKey && (
        <div className="row">
          <span className="badge success">A key is set</span>
          <ConfirmButton
            label="Remove"
            subject="the model's key"
            run={() => app.admin.settings.update({ model: { apiKey: null } })}
            invalidates={["settings"]}
            done="Key removed"
          >
            The model is then called without a key.
          </ConfirmButton>
        </div>
      )}
    </Section>
  );
}
