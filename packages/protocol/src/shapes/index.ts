// The zod schemas that the server shares beyond a route. They have their own entry point, so that the SDK does not
// carry zod.

export { describeComponents } from "./components.ts";
export * from "./frames.ts";
export * from "./operations.ts";
export * from "./parse.ts";
export * from "./values.ts";
