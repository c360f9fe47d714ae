import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { type Field, idOf, labelOf, searchFor } from "../model.ts";
import { ReferenceLabel } from "../reference-label.tsx";
import { useScope, useTarget } from "../scope.ts";
import type { Control } from "./text-control.tsx";

const MAX_OPTIONS = 8;
const MAX_CHIPS = 100;

interface ReferencePickerProps {
  field: Field;
  ids: string[];
  control: Control;
  onChange(ids: string[]): void;
}

/** Searches the referenced collection, and picks one record or, for a list, several. */
export function ReferencePicker({ field, ids, control, onChange }: ReferencePickerProps): ReactNode {
  const { app, key } = useScope();
  const [target, listId] = [useTarget(field.entity), useId()];
  const [words, setWords] = useState<string>();
  const [active, setActive] = useState(0);
  const isOpen = words !== undefined;
  const found = useQuery({
    queryKey: [...key, "pick", field.entity, words],
    queryFn: async () => {
      const text = words?.trim() ?? "";
      // A caller may reference a record that it cannot read, by its id.
      if (!target) return text ? [{ id: text, label: "Use this id" }] : [];
      const records = app.collection(target.collection);
      const [byId, { data }] = await Promise.all([
        text ? records.get(text).catch(() => undefined) : undefined,
        records.list({ ...searchFor(target, text), limit: MAX_OPTIONS }),
      ]);
      return (byId ? [byId] : data).map((row) => ({ id: idOf(target, row), label: labelOf(target, row) }));
    },
    enabled: isOpen,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const options = (isOpen && found.data?.filter(({ id }) => !ids.includes(id))) || [];
  const pick = (id: string): void => {
    onChange(field.type === "references" ? [...ids, id] : [id]);
    setWords(undefined);
  };
  const search = (text: string): void => {
    setWords(text);
    setActive(0);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const option = options[active];
    if (event.key === "ArrowDown" && !isOpen) search("");
    else if (!isOpen) return;
    else if (event.key === "ArrowDown") setActive(Math.min(active + 1, options.length - 1));
    else if (event.key === "ArrowUp") setActive(Math.max(active - 1, 0));
    else if (event.key === "Escape") setWords(undefined);
    else if (event.key !== "Enter") return;
    else if (option && !found.isPlaceholderData) pick(option.id);
    event.preventDefault();
  };
  return (
    <div className="records-picker">
      <div className="records-picked">
        {ids.slice(-MAX_CHIPS).map((id) => (
          <span key={id} className="records-chip">
            <ReferenceLabel entity={field.entity} id={id} />
            <button
              type="button"
              aria-label={`Remove ${id}`}
              onClick={() => onChange(ids.filter((kept) => kept !== id))}
            >
              <X />
            </button>
          </span>
        ))}
        {ids.length > MAX_CHIPS && <span className="muted">and {ids.length - MAX_CHIPS} before these</span>}
        <input
          {...control}
          role="combobox"
          aria-expanded={options.length > 0}
          aria-controls={listId}
          aria-activedescendant={options[active] && `${listId}-${active}`}
          autoComplete="off"
          placeholder={target ? `Search ${target.collection}` : "Type an id"}
          value={words ?? ""}
          onChange={(event) => search(event.target.value)}
          onClick={() => search(words ?? "")}
          onBlur={() => setWords(undefined)}
          onKeyDown={onKeyDown}
        />
      </div>
      <div className="records-options" hidden={!isOpen}>
        <div id={listId} role="listbox" aria-label={`Records for ${field.name}`} hidden={options.length === 0}>
          {options.map(({ id, label }, at) => (
            <div
              key={id}
              id={`${listId}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              onMouseDown={(event) => {
                event.preventDefault();
                pick(id);
              }}
            >
              <span>{label}</span> <code className="muted">{id}</code>
            </div>
          ))}
        </div>
        {options.length === 0 && (
          <p className="muted">{found.error?.message ?? (found.isFetching ? "Searching…" : "No record matches")}</p>
        )}
      </div>
    </div>
  );
}
