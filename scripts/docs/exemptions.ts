/** Examples that the pages' checks do not run. */
export interface Exemption {
  page: string;
  /** Matches the start of each command. */
  command: RegExp;
  reason: string;
  /** The test that runs them instead. */
  test?: string;
}

const TUTORIAL = "scripts/pack/test/product.browser.test.ts";
const ACCOUNT = "It needs a Cloudflare account";
const SUITE = "It runs this suite, or a part of it";

export const EXEMPTIONS: Exemption[] = [
  { page: "docs/tutorial.md", command: /^/, reason: "Every block runs there, from the tarball", test: TUTORIAL },
  { page: "docs/cli.md", command: /^npx quarters init$/, reason: "It runs there, from the tarball", test: TUTORIAL },
  {
    page: "docs/cli.md",
    command: /^npx quarters deploy /,
    reason: "The dry run meets the real wrangler there. A deploy needs an account, so it meets a stand-in",
    test: "apps/cli/test/deploy.test.ts",
  },
  { page: "docs/cli.md", command: /^npm install --save-dev wrangler/, reason: "It only downloads another's package" },
  { page: "docs/cli.md", command: /^npx wrangler login/, reason: ACCOUNT },
  {
    page: "docs/deploying.md",
    command: /^(openssl .*\| )?wrangler (login|r2 |secret |deploy$)/,
    reason: ACCOUNT,
  },
  { page: "README.md", command: /^npm (run )?test/, reason: SUITE },
  { page: "docs/security.md", command: /^\S*vitest run/, reason: SUITE },
  { page: "docs/reliability.md", command: /^(\w+=\S+ )*npm test/, reason: SUITE },
  {
    page: "docs/reliability.md",
    command: /^npm run soak/,
    reason: "It takes minutes. A short soak runs there",
    test: "scripts/soak/soak.test.ts",
  },
  { page: "docs/performance.md", command: /^npm run bench/, reason: "It takes minutes, and an idle machine" },
];
