import { DEFAULT_VALIDATION, type ValidationSettings } from "@quarters/schema/core";
import type { ReactNode } from "react";
import { CopyButton } from "../../ui/copy.tsx";
import { writeJson } from "../../ui/exact-json.ts";
import { Checkbox } from "../../ui/field.tsx";
import { useBuilder } from "./builder.ts";

const SETTINGS: [keyof ValidationSettings, string][] = [
  ["enabled", "Enforce the fields' rules"],
  ["strictMode", "Refuse unknown fields"],
  ["sanitize", "Trim text and strip control characters"],
];

export function Preview({ title, value }: { title: string; value: unknown }): ReactNode {
  const text = writeJson(value, 2);
  return (
    <div className="schema-preview">
      <div className="row spread">
        <span className="muted">{title}</span>
        <CopyButton text={text} what="the JSON" />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <section aria-label={title} tabIndex={0}>
        <pre>{text}</pre>
      </section>
    </div>
  );
}

/** The whole document as it would be saved, below the settings that belong to no entity. */
export function WholeSchema(): ReactNode {
  const { draft, output, setDraft } = useBuilder();
  const { entities } = draft.document;
  const settings = entities.validation ?? DEFAULT_VALIDATION;
  const change = (validation: ValidationSettings): void =>
    setDraft({ ...draft, document: { ...draft.document, entities: { ...entities, validation } } });
  return (
    <div className="stack schema-whole">
      <fieldset className="schema-checks">
        <legend>For every entity</legend>
        {SETTINGS.map(([key, label]) => (
          <Checkbox
            key={key}
            label={label}
            checked={settings[key]}
            onChange={(on) => change({ ...settings, [key]: on })}
          />
        ))}
      </fieldset>
      <Preview title="The whole schema" value={output} />
    </div>
  );
}
