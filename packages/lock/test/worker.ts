export { DurableLock } from "../src/index.ts";

export default {};
