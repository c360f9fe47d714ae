// The one model that every schema format is read into. A tenant stores it as JSON, so it is part of the storage
// format: members may be added, and none changes its meaning.
import type { FieldTypeName } from "./field-types/index.ts";
import type { PresetName } from "./presets/index.ts";

/** A field, or the items of an array. An option that is at its default is left out. */
export interface Field {
  name: string;
  type: FieldTypeName;
  description?: string;
  required?: boolean;
  /** Bounds on a number's value, a text's characters or a list's items. */
  min?: number;
  max?: number;
  pattern?: string;
  preset?: PresetName;
  enum?: (string | number)[];
  /** Replaces the message of every rule of this field. */
  message?: string;
  validate?: { regex?: string; function?: string; message?: string };
  default?: unknown;
  autoValue?: "now" | "uuid";
  unique?: boolean;
  index?: boolean;
  searchable?: boolean;
  caseInsensitive?: boolean;
  hashed?: boolean;
  precision?: number;
  format?: "international" | "us";
  items?: Field;
  fields?: Field[];
  /** The name of the entity that a reference points at. */
  entity?: string;
  onDelete?: "restrict" | "cascade" | "setNull";
  inverse?: string;
  /** The media types that a file may have, such as `image/*`, and its maximum size in bytes. */
  accept?: string[];
  maxSize?: number;
  addedInVersion?: string;
}

/** One entry of a permission list: a keyword, a role, or either of them on the records that match. */
export type Grant = string | { role?: string; where: Record<string, unknown> };

export const ACTIONS = ["create", "read", "update", "delete"] as const;
export type Action = (typeof ACTIONS)[number];

export const ROUTE_KINDS = [...ACTIONS, "list"] as const;
export type RouteKind = (typeof ROUTE_KINDS)[number];

export const HOOK_NAMES = [
  "beforeCreate",
  "afterCreate",
  "beforeUpdate",
  "afterUpdate",
  "beforeDelete",
  "afterDelete",
  "afterPublish",
] as const;
export type HookName = (typeof HOOK_NAMES)[number];

export interface Index {
  fields: string[];
  name?: string;
  unique?: boolean;
}

export type MigrationStep =
  | { type: "renameField"; from: string; to: string }
  | { type: "changeType"; field: string; from?: string; to: FieldTypeName; values?: (string | number)[] };

/** Steps that cannot be inferred by comparing two schemas. Each `version` applies once. */
export interface Migration {
  version: string;
  changes: MigrationStep[];
}

/** The operators of a compiled CHECK, on SQLite values. All types are already resolved, so none is overloaded. */
export type CheckOperator =
  | ("and" | "or" | "not" | "is" | "in" | "case" | "coalesce" | "nullif" | "greatest" | "least")
  | ("=" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%" | "abs" | "round" | "roundTo")
  | ("toInteger" | "toReal" | "toText" | "parseNumber" | "toMillis" | "formatMillis")
  | ("||" | "length" | "lower" | "upper" | "trim" | "ltrim" | "rtrim" | "substr" | "instr" | "hasNul")
  | ("glob" | "foldedGlob" | "member" | "jsonText" | "jsonType" | "jsonLength" | "jsonHas");

/** A CHECK as the store evaluates it. */
export type CheckNode =
  { column: string } | { value: string | number | null } | { op: CheckOperator; args: CheckNode[] };

/** A regular expression that a field's value must match or, when negated, must not. Null passes. */
export interface CheckPattern {
  field: string;
  source: string;
  negated?: boolean;
}

/** A CHECK constraint. A record violates it when `condition` is false, or when it fails one of `patterns`. */
export interface Check {
  name: string;
  /** As it was written, in PostgreSQL's dialect. */
  expression: string;
  description?: string;
  /** The columns that it reads. */
  fields: string[];
  condition: CheckNode;
  /** SQLite has no regular expressions, so these are checked separately. */
  patterns?: CheckPattern[];
}

/** One kind of record, and the collection that holds it. */
export interface Entity {
  name: string;
  collection: string;
  description?: string;
  /** The identity column. Its values are always text. */
  id: Field;
  fields: Field[];
  timestamps: boolean;
  softDelete: boolean;
  disabledRoutes: RouteKind[];
  permissions: Partial<Record<Action, Grant[]>>;
  fieldPermissions: Record<string, { read?: Grant[]; write?: Grant[] }>;
  ownerField?: string;
  teamField?: string;
  indexes: Index[];
  checks: Check[];
  hooks: Partial<Record<HookName, string>>;
  migrations: Migration[];
  /** Seconds from a record's last write to its removal. */
  ttl?: number;
  /** Quarters fills this collection with the tenant's users, and nobody else writes to it. */
  managed?: "users";
}

export interface ValidationSettings {
  /** When false, rules are skipped and types are still checked. */
  enabled: boolean;
  /** When false, unknown fields are kept instead of rejected. */
  strictMode: boolean;
  /** Trims text and removes control characters. */
  sanitize: boolean;
}

export interface BusinessRule {
  id: string;
  content: string;
  function?: string;
  /** Entity names; all entities when left out. */
  entities?: string[];
  advisory?: boolean;
}

export interface Route {
  function: string;
  permissions?: Grant[];
  input?: Field[];
  collection?: string;
}

/** A tenant's whole schema. */
export interface Schema {
  entities: Entity[];
  validation: ValidationSettings;
  businessRules: BusinessRule[];
  functions?: string;
  routes: Record<string, Route>;
  /** Name patterns, and who may use the channels or locks that match. */
  channels: Record<string, Grant[]>;
  locks: Record<string, Grant[]>;
}

export const DEFAULT_VALIDATION: ValidationSettings = { enabled: true, strictMode: true, sanitize: false };

/** The schema of a tenant that has saved none. */
export const EMPTY_SCHEMA: Schema = {
  entities: [],
  validation: DEFAULT_VALIDATION,
  businessRules: [],
  routes: {},
  channels: {},
  locks: {},
};
