import { basename } from "node:path";
import { build } from "esbuild";
import { ROOT } from "./lib/workspace.mjs";

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='%23179680'%3E%3Cpath d='M11 1v10H1A10 10 0 0 1 11 1ZM13 1a10 10 0 0 1 10 10H13ZM1 13h10v10A10 10 0 0 1 1 13ZM13 13h10v10H13Z'/%3E%3C/svg%3E";

/** Builds the dashboard, and gives its files by name. All but `index.html` have their content's hash in their name. */
export async function buildDashboard(): Promise<Record<string, string>> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["apps/dashboard/src/main.tsx"],
    outdir: "assets",
    entryNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2024",
    define: { "process.env.NODE_ENV": '"production"' },
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  const [script, entry] =
    Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint?.endsWith("/main.tsx")) ?? [];
  const shared = entry?.imports.filter(({ kind }) => kind === "import-statement") ?? [];
  const page = [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<link rel="icon" href="${ICON}">`,
    // The entry's style sheet has the styles of every view, also of those that load later.
    `<link rel="stylesheet" href="/dashboard/${entry?.cssBundle}">`,
    ...shared.map(({ path }) => `<link rel="modulepreload" href="/dashboard/${path}">`),
    `<script type="module" src="/dashboard/${script}"></script>`,
    '</head><body><div id="root"></div><noscript>The dashboard needs JavaScript.</noscript></body></html>',
  ];
  const used = outputFiles.filter(
    ({ path }) => path.endsWith(".js") || basename(path) === basename(entry?.cssBundle ?? ""),
  );
  return { "index.html": page.join("\n"), ...Object.fromEntries(used.map(({ path, text }) => [basename(path), text])) };
}
