// The schema reader brings a SQL parser with it, so this module is only ever loaded by `useReader`.
export { readSchema, toSource } from "@quarters/schema";
