import type { BusinessRule } from "@quarters/schema/core";
import { type ReactNode, useState } from "react";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { Checkbox, Field } from "../../ui/field.tsx";
import { useCollections } from "../../ui/schema-queries.ts";
import { Choices } from "../logic/choices.tsx";
import { FunctionField } from "../logic/function-field.tsx";
import type { Logic } from "../logic/save-logic.ts";
import { useSaveLogic } from "../logic/save-logic.ts";

export function RuleForm({
  logic,
  rule: old,
  onClose,
}: {
  logic: Logic;
  rule?: BusinessRule;
  onClose(): void;
}): ReactNode {
  const saveLogic = useSaveLogic();
  const names = useCollections().data?.map(({ name }) => name) ?? [];
  const [seen] = useState(logic);
  const [rule, setRule] = useState<BusinessRule>(old ?? { id: "", content: "" });
  const set = (changes: Partial<BusinessRule>): void => setRule({ ...rule, ...changes });
  const save = useAction(
    () =>
      old
        ? saveLogic(seen, { businessRules: seen.businessRules?.map((other) => (other.id === old.id ? rule : other)) })
        : saveLogic(logic, { businessRules: [...(logic.businessRules ?? []), rule] }),
    { invalidates: ["schema"], done: "Rule saved", onDone: onClose },
  );
  return (
    <FormDialog title={old ? "Edit rule" : "New rule"} submit="Save rule" action={save} onClose={onClose}>
      <Field label="Name">
        {(props) => <input {...props} required value={rule.id} onChange={(event) => set({ id: event.target.value })} />}
      </Field>
      <Field label="In words" hint="A caller whose write is refused sees the name and these words.">
        {(props) => (
          <textarea
            {...props}
            required
            rows={3}
            value={rule.content}
            onChange={(event) => set({ content: event.target.value })}
          />
        )}
      </Field>
      <Choices
        legend="Entities"
        hint="With none ticked, it covers all."
        names={names}
        chosen={rule.entities ?? []}
        onChange={(chosen) => set({ entities: chosen.length > 0 ? chosen : undefined })}
      />
      <FunctionField
        value={rule.function ?? ""}
        onChange={(name) => set({ function: name || undefined })}
        hint="Without one, a model judges each write, and can be wrong. Use a function to guard money or access."
      />
      <Checkbox
        label="Advisory: log a breach, and refuse nothing"
        checked={rule.advisory ?? false}
        onChange={(advisory) => set({ advisory })}
      />
    </FormDialog>
  );
}
