import { type FieldError, QuartersError } from "@quarters/sdk";
import { writeJson } from "../../../ui/exact-json.ts";
import { type Field, isInstant, isScalar } from "../model.ts";
import { parseText } from "../parse-text.ts";

/** The raw text of a control. In a draft, each part of the value that the user typed is one of these. */
export class RawText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Drafts = Record<string, unknown>;

const COORDINATES: Field[] = [
  { name: "lat", type: "decimal", required: true },
  { name: "lng", type: "decimal", required: true },
];

/** The members of a value that is edited as a small form of its own. */
export function membersOf(field: Field): Field[] | undefined {
  return field.type === "geolocation" ? COORDINATES : field.fields;
}

export function textOf(field: Field, draft: unknown): string {
  if (draft instanceof RawText) return draft.text;
  if (draft === null || draft === undefined) return "";
  if (isInstant(field)) return String(draft).replace(/(\.000)?Z$/, "");
  return isScalar(field) ? String(draft) : writeJson(draft, 2);
}

function parseDraft(field: Field, draft: unknown, path: string, faults: FieldError[]): unknown {
  if (draft instanceof RawText) {
    try {
      return parseText(field, draft.text);
    } catch (error) {
      faults.push({ field: path, code: "json", message: `${path} is not valid JSON: ${(error as Error).message}` });
    }
  }
  const [{ items }, members] = [field, membersOf(field)];
  if (items && Array.isArray(draft)) return draft.map((item, at) => parseDraft(items, item, `${path}.${at}`, faults));
  if (!members || !draft) return draft;
  const values = Object.entries(draft).map(([name, value]) => {
    const member = members.find((candidate) => candidate.name === name);
    return [name, member ? parseDraft(member, value, `${path}.${name}`, faults) : value];
  });
  return Object.fromEntries(values);
}

/** The data to send: only the fields whose drafts differ from the record as it was read. */
export function changesOf(fields: Field[], drafts: Drafts, base: Drafts = {}): Drafts {
  const faults: FieldError[] = [];
  const changes = fields.flatMap((field) => {
    const { name } = field;
    if (!Object.hasOwn(drafts, name)) return [];
    const value = parseDraft(field, drafts[name], name, faults);
    if (writeJson(value) === writeJson(base[name])) return [];
    const looksLikeOperator = typeof value === "object" && Object.keys(value ?? {}).some((key) => key.startsWith("$"));
    return [[name, looksLikeOperator ? { $set: value } : value]];
  });
  const detail = faults[0]?.message;
  if (detail) throw new QuartersError({ status: 422, code: "invalid", title: "Invalid", detail, errors: faults });
  return Object.fromEntries(changes);
}
