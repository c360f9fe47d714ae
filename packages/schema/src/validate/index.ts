// Validation alone, without the schema readers, for the SDK to load.
export { type CollectionSchema, type ListedField, shapeOfListing } from "../listing.ts";
export type { Fault } from "./checker.ts";
export { type RecordShape, type ValidatedRecord, type ValidateOptions, validateRecord } from "./record.ts";
