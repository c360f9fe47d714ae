// The examples are not workspace packages. In a project of your own, this is "@quarters/sdk".
export * from "../../packages/sdk/src/index.ts";
