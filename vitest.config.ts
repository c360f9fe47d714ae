import { defineConfig } from "vitest/config";
import projects from "./vitest.workspace.ts";

export default defineConfig({
  test: {
    projects,
    // Vitest's default leaves one core free, which on two cores means one file at a time.
    maxWorkers: "100%",
    // These only end a test that hangs, so they leave room for a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    tags: [{ name: "slow", description: "Takes seconds, so `npm run test:quick` leaves it out." }],
  },
});
