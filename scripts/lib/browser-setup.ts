// The global setup of the `browser` project. Vitest runs it only if a chosen test belongs to that project.
export { ensureChromium as setup } from "./chromium.mjs";
