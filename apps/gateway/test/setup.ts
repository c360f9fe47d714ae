// Loading the Worker takes longer than most files' tests, so the files of the `worker` project take turns in one
// runtime. Vitest runs this before each of them, so that each leaves the runtime as it found it.
import { reset } from "cloudflare:test";
import { afterAll, vi } from "vitest";

afterAll(async () => {
  // The objects go first: with `fetch` restored, an alarm that is still set could reach the network.
  await reset();
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});
