// The schema reader includes a SQL parser, so the builder loads it only through `useReader`, and imports everything
// else from `@quarters/schema/core` and `/values`.
export { readSchema, toSource } from "@quarters/schema";
