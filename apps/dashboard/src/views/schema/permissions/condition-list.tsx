// biome-ignore-all lint/suspicious/noArrayIndexKey: conditions have no identity but their place
import type { FieldTypeName } from "@quarters/schema/core";
import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton, Options } from "../controls.tsx";
import { type Condition, OPERATORS, SOURCES } from "../draft/conditions.ts";

interface ConditionListProps {
  paths: Map<string, FieldTypeName>;
  conditions: Condition[];
  onChange(conditions: Condition[]): void;
}

export function ConditionList({ paths, conditions, onChange }: ConditionListProps): ReactNode {
  const fields = [...paths.keys()];
  const startOf = (field = ""): Pick<Condition, "field" | "text"> => ({
    field,
    text: paths.get(field) === "boolean" ? "true" : "",
  });
  return (
    <fieldset className="stack">
      <legend>On which records</legend>
      {conditions.length === 0 && (
        <p className="muted">All of them. With conditions, only those that meet every one.</p>
      )}
      {conditions.map((condition, at) => {
        const edit = (changes: Partial<Condition>): void => onChange(conditions.with(at, { ...condition, ...changes }));
        const select = (label: string, key: keyof Condition, options: string[] | Record<string, string>): ReactNode => (
          <select
            aria-label={label}
            value={condition[key]}
            onChange={({ target }) => edit(key === "field" ? startOf(target.value) : { [key]: target.value })}
          >
            <Options options={options} value={condition[key]} />
          </select>
        );
        return (
          <fieldset key={at} className="schema-condition" aria-label={`Condition ${at + 1}`}>
            {select("Field", "field", fields)}
            {select("Test", "operator", OPERATORS)}
            {select("Compared with", "source", SOURCES)}
            {condition.source === "value" &&
              (paths.get(condition.field) === "boolean" ? (
                select("Value", "text", ["true", "false"])
              ) : (
                <input
                  aria-label="Value"
                  placeholder={["in", "nin"].includes(condition.operator) ? "a, b, c" : undefined}
                  value={condition.text}
                  onChange={(event) => edit({ text: event.target.value })}
                />
              ))}
            <IconButton label={`Remove condition ${at + 1}`} onClick={() => onChange(conditions.toSpliced(at, 1))}>
              <Trash2 />
            </IconButton>
          </fieldset>
        );
      })}
      <button
        type="button"
        className="button schema-add"
        onClick={() => onChange([...conditions, { ...startOf(fields[0]), operator: "eq", source: "value" }])}
      >
        <Plus /> Add condition
      </button>
    </fieldset>
  );
}
