/** Every limit on a schema. A limit may rise in a later release, and never falls. */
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
  /** Entries of `routes`, `channels` and `locks`, each. */
  namedEntries: 200,
  textLength: 4000,
  functionsLength: 1_000_000,
  /** Digits of a decimal that has a `precision`, its decimals included. */
  decimalDigits: 15,
  /** Ids in one `references` list. */
  references: 10_000,
  /** Faults listed in one answer. */
  faults: 200,
  fileBytes: 100 * 1024 * 1024,
} as const;
