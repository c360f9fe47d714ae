import type { CollectionSchema } from "@quarters/sdk";
import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAction } from "../../../ui/action.ts";
import { FormDialog } from "../../../ui/dialog.tsx";
import { ReferencePicker } from "../form/reference-picker.tsx";
import { TextControl } from "../form/text-control.tsx";
import { columnsOf, type Field } from "../model.ts";
import { useScope } from "../scope.ts";
import {
  type Condition,
  filterOf,
  OPERATORS,
  type Operator,
  operandOf,
  operatorsOf,
  takesValue,
} from "./conditions.ts";
import type { Criteria } from "./criteria.ts";

const MAX_CONDITIONS = 20;

interface FilterDialogProps {
  schema: CollectionSchema;
  criteria: Criteria;
  onClose(): void;
}

function blank(field: Field): Condition {
  return { field: field.name, operator: operatorsOf(field)[0] as Operator, text: "" };
}

export default function FilterDialog({ schema, criteria, onClose }: FilterDialogProps): ReactNode {
  const { app } = useScope();
  const fields = columnsOf(schema, criteria.showsDeleted);
  const named = (name?: string): Field => fields.find((field) => field.name === name) ?? (fields[0] as Field);
  const [conditions, setConditions] = useState(criteria.conditions.length > 0 ? criteria.conditions : [blank(named())]);
  const apply = useAction(
    async () => {
      // Run the filter first, so that a value of the wrong type is rejected here, where the user can fix it.
      const where = { $and: conditions.map((condition) => filterOf(condition, fields)) };
      if (conditions.length > 0) await app.collection(schema.collection).list({ where, limit: 1 });
      criteria.set({ conditions });
    },
    { onDone: onClose },
  );
  return (
    <FormDialog title="Filter" shape="wide" submit="Apply" action={apply} onClose={onClose}>
      <p className="muted">Show the records for which all of these hold.</p>
      {conditions.map((condition, at) => {
        const [field, number] = [named(condition.field), at + 1];
        const operand = operandOf(field);
        const change = (next: Partial<Condition>): void =>
          setConditions(conditions.with(at, { ...condition, ...next }));
        const control = { "aria-label": `Value ${number}` };
        return (
          <div key={number} className="records-condition">
            <select
              aria-label={`Field ${number}`}
              value={field.name}
              onChange={(event) => change(blank(named(event.target.value)))}
            >
              {fields.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
            <select
              aria-label={`Operator ${number}`}
              value={condition.operator}
              onChange={(event) => change({ operator: event.target.value as Operator })}
            >
              {operatorsOf(field).map((operator) => (
                <option key={operator} value={operator}>
                  {OPERATORS[operator]}
                </option>
              ))}
            </select>
            <div className="field">
              {takesValue(condition.operator) &&
                (operand.type === "reference" ? (
                  <ReferencePicker
                    field={operand}
                    ids={condition.text ? [condition.text] : []}
                    control={control}
                    onChange={(ids) => change({ text: ids[0] ?? "" })}
                  />
                ) : (
                  <TextControl
                    field={operand}
                    text={condition.text}
                    control={control}
                    onChange={(text) => change({ text })}
                  />
                ))}
            </div>
            <button
              type="button"
              className="button quiet icon"
              aria-label={`Remove condition ${number}`}
              onClick={() => setConditions(conditions.toSpliced(at, 1))}
            >
              <X />
            </button>
          </div>
        );
      })}
      <div className="row">
        <button
          type="button"
          className="button small"
          disabled={conditions.length >= MAX_CONDITIONS}
          onClick={() => setConditions([...conditions, blank(named())])}
        >
          <Plus /> Add a condition
        </button>
      </div>
    </FormDialog>
  );
}
