// The parts of the canonical tenant config that the builder knows. Every edit preserves unknown members.

import type {
  Action,
  Field,
  Grant,
  HookName,
  Index,
  Migration,
  RouteKind,
  ValidationSettings,
} from "@quarters/schema/core";
import { compact, own } from "@quarters/schema/values";

export type Rules = Pick<Field, "required" | "min" | "max" | "pattern" | "preset" | "enum" | "message">;

export interface FieldDocument extends Omit<Field, keyof Rules | "name" | "items" | "fields"> {
  items?: FieldDocument;
  fields?: Record<string, FieldDocument>;
  validation?: Rules;
}

export interface EntityDocument {
  name: string;
  tableName: string;
  description?: string;
  managed?: string;
  idColumn?: string;
  fields: Record<string, FieldDocument>;
  timestamps: boolean;
  softDelete: boolean;
  generateRoutes?: Partial<Record<RouteKind, boolean>>;
  permissions?: Partial<Record<Action, Grant[]>>;
  fieldPermissions?: Record<string, { read?: Grant[]; write?: Grant[] }>;
  ownerField?: string;
  teamField?: string;
  indexes?: Index[];
  checks?: { name?: string; expression: string }[];
  hooks?: Partial<Record<HookName, string>>;
  migrations?: Migration[];
  ttl?: number;
}

export interface SchemaDocument {
  entities: { definitions: Record<string, EntityDocument>; validation?: ValidationSettings };
  businessRules?: { entities?: string[] }[];
  routes?: Record<string, { collection?: string }>;
  functions?: string;
}

export function entitiesOf(document: SchemaDocument): EntityDocument[] {
  return Object.values(document.entities.definitions);
}

export function entityOf(document: SchemaDocument, name: string | undefined): EntityDocument | undefined {
  return name === undefined ? undefined : own(document.entities.definitions, name);
}

export function withEntities(document: SchemaDocument, entities: EntityDocument[]): SchemaDocument {
  const definitions = Object.fromEntries(entities.map((entity) => [entity.name, entity]));
  return { ...document, entities: { ...document.entities, definitions } };
}

export function idOf(entity: EntityDocument): string {
  return entity.idColumn ?? "id";
}

/** A copy with some members changed. One that becomes undefined is left out. */
export function patch<Shape extends object>(object: Shape, changes: Partial<Shape>): Shape {
  return compact({ ...object, ...changes });
}

export function mapValues<From, To>(map: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value)]));
}

/** Renames a key, and keeps its position. */
export function renameKey<Value>(map: Record<string, Value>, from: string, to: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key === from ? to : key, value]));
}
