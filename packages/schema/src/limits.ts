/** Every limit on a schema. A limit may be raised in a later release, but never lowered. */
export const SCHEMA_LIMITS = {
  entities: 200,
  fields: 80,
  nameLength: 63,
  /** Levels of `object` and `array` fields inside one another. */
  fieldDepth: 8,
  enumValues: 1000,
  indexes: 64,
  indexFields: 8,
  checks: 32,
  grants: 32,
  migrations: 500,
  businessRules: 200,
  /** The maximum entries in each of `routes`, `channels` and `locks`. */
  namedEntries: 200,
  textLength: 4000,
  functionsLength: 1_000_000,
  /** Digits of a decimal that has a `precision`, its decimals included. */
  decimalDigits: 15,
  /** Ids in one `references` list. */
  references: 10_000,
  /** The maximum errors listed in one response. */
  faults: 200,
  fileBytes: 100 * 1024 * 1024,
} as const;
