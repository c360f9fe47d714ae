import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defaultExclude, type TestProjectConfiguration } from "vitest/config";
import { buildEngine } from "./packages/sandbox/build/index.ts";

buildEngine();

/** The packages that work without Quarters. */
const STANDALONE = ["alarms", "lock", "proxy-fetch", "sandbox"];
const BROWSER_TESTS = "{examples,apps/dashboard,scripts}/**/*.browser.test.ts";

const projects: TestProjectConfiguration[] = [
  // Pure code, which needs neither workerd nor a server.
  {
    test: {
      name: "unit",
      include: ["{apps,packages}/*/src/**/*.test.ts", "apps/dashboard/test/**/*.test.ts"],
      exclude: [...defaultExclude, BROWSER_TESTS, ...STANDALONE.map((name) => `packages/${name}/**`)],
    },
  },
  // The Worker and its objects, inside workerd.
  {
    plugins: [
      cloudflareTest({
        main: "./apps/gateway/src/index.ts",
        wrangler: { configPath: "./wrangler.jsonc" },
        miniflare: {
          bindings: {
            FUZZ_SEEDS: process.env.FUZZ_SEEDS ?? "4",
            QUARTERS_SYSTEM_KEY: "system-key-for-tests-0123456789abcdef",
            QUARTERS_ALLOW_HOSTS: "127.0.0.1",
            QUARTERS_EMAIL_FROM: "quarters@example.com",
            QUARTERS_KEY_SECRET: "key-secret-for-tests-0123456789abcdef",
            QUARTERS_TOKEN_SECRET: "token-secret-for-tests-0123456789abcdef",
          },
        },
      }),
    ],
    test: {
      name: "worker",
      include: ["apps/gateway/test/**/*.test.ts"],
      isolate: false,
      setupFiles: "apps/gateway/test/setup.ts",
    },
  },
  // Each standalone package, in a Worker of its own.
  ...STANDALONE.map((name) => ({
    plugins: [cloudflareTest({ wrangler: { configPath: `./packages/${name}/test/wrangler.jsonc` } })],
    test: { name, include: [`packages/${name}/**/*.test.ts`] },
  })),
  // The production bundle, started as a user starts it.
  {
    test: {
      name: "e2e",
      include: ["{apps/cli/test,packages/testing/test,scripts}/**/*.test.ts"],
      exclude: [...defaultExclude, BROWSER_TESTS],
      testTimeout: 120_000,
      hookTimeout: 120_000,
    },
  },
  // Pages in real Chromium, against the production bundle.
  {
    test: {
      name: "browser",
      include: [BROWSER_TESTS],
      globalSetup: "scripts/lib/browser-setup.ts",
      testTimeout: 120_000,
      hookTimeout: 120_000,
      expect: { poll: { timeout: 20_000 } },
    },
  },
];

export default projects;
