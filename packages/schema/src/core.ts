// The model and its validation. A browser bundle that imports the main entry also loads the reader's SQL parser.
export { builtinsOf, shapeOf } from "./builtins.ts";
export * from "./field-types/index.ts";
export { SCHEMA_LIMITS } from "./limits.ts";
export * from "./model.ts";
export { PRESET_NAMES, PRESETS, type PresetName } from "./presets/index.ts";
export * from "./validate/index.ts";
