export { AuthResource } from "./auth.ts";
export { type ChangeOptions, CollectionResource, type UpsertOptions } from "./collection.ts";
export { EntitiesResource, type ValidatedResult, type ValidationOptions, type ValidationResult } from "./entities.ts";
export type { PagingOptions, PagingResult } from "./paging.ts";
export { type SaveSchemaOptions, SchemaResource } from "./schema.ts";
export { TenantsResource } from "./tenants.ts";
