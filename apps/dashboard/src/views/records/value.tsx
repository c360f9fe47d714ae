import type { StoredFile } from "@quarters/sdk";
import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { writeJson } from "../../ui/exact-json.ts";
import { type Field, isInstant, isScalar } from "./model.ts";
import { ReferenceLabel } from "./reference-label.tsx";

const SHOWN_ITEMS = 3;
const SHOWN_CHARACTERS = 300;

function textOf(value: unknown): string {
  const text = typeof value === "object" ? writeJson(value) : String(value);
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

/** A short display of a stored value. Dates and numbers use their stored digits, so nothing is shifted or rounded. */
export function Value({ field, value }: { field: Field; value: unknown }): ReactNode {
  if (value === undefined) return <i className="records-absent">hidden</i>;
  if (value === null) return <i className="records-absent">null</i>;
  if (value === "") return <i className="records-absent">empty</i>;
  const { type, entity, precision } = field;
  // A record's history may hold values from when the field had another type.
  if (typeof value === "object" && isScalar(field)) return <code>{textOf(value)}</code>;
  if (type === "boolean") return <span className={value ? "badge success" : "badge"}>{String(value)}</span>;
  if (type === "enum") return <span className="badge">{textOf(value)}</span>;
  if (type === "decimal" && precision !== undefined && typeof value === "number") return value.toFixed(precision);
  if (isInstant(field)) {
    const at = String(value);
    return (
      <time dateTime={at} title={at}>
        {at.slice(0, 16).replace("T", " ")} <span className="muted">UTC</span>
      </time>
    );
  }
  if (type === "reference") {
    return (
      <span className="records-chip">
        <ReferenceLabel entity={entity} id={String(value)} />
      </span>
    );
  }
  if (type === "file") {
    return (
      <span className="records-file">
        <Paperclip /> {(value as StoredFile).name}
      </span>
    );
  }
  if (type === "geolocation" && typeof value === "object") return Object.values(value).map(textOf).join(", ");
  if ((type === "references" || type === "array") && Array.isArray(value)) {
    if (value.length === 0) return <i className="records-absent">empty</i>;
    return (
      <>
        {value.slice(0, SHOWN_ITEMS).map((item, at) => (
          <span key={at} className={entity ? "records-chip" : "badge"}>
            {entity ? <ReferenceLabel entity={entity} id={textOf(item)} /> : textOf(item)}
          </span>
        ))}
        {value.length > SHOWN_ITEMS && <span className="muted">+{value.length - SHOWN_ITEMS}</span>}
      </>
    );
  }
  return typeof value === "object" ? <code>{textOf(value)}</code> : textOf(value);
}
