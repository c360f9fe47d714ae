// The schema reader brings a SQL parser with it, so the builder loads it through `useReader` alone, and
// takes all else from `@quarters/schema/core` and `/values`.
export { readSchema, toSource } from "@quarters/schema";
