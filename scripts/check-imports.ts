import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT, sourceFiles, workspaceFolders } from "./lib/workspace.mjs";

const BELOW_TENANT = ["schema", "protocol", "store", "sandbox", "proxy-fetch", "lock", "alarms"];

/** Which of our packages each place may import. */
const MAY_IMPORT: Record<string, string[]> = {
  "packages/schema": [],
  "packages/protocol": [],
  "packages/store": ["schema", "protocol"],
  "packages/sandbox": [],
  "packages/alarms": [],
  "packages/proxy-fetch": ["alarms"],
  "packages/lock": ["alarms"],
  "packages/tenant": BELOW_TENANT,
  "packages/sdk": ["schema", "protocol"],
  "packages/testing": ["sdk"],
  "apps/gateway": [...BELOW_TENANT, "tenant"],
  "apps/dashboard": ["sdk", "schema"],
  "apps/cli": ["sdk", "schema"],
};

/** Places in which the folders of `src` may not import each other in a circle. */
const LAYERED = ["packages/store", "packages/tenant", "apps/gateway"];

// Read from the text, because a bundler drops `import type`, which crosses a border just as much.
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/\*(?!.*\*\/.)|\*(?=[ /]|$)).*$/gm;
const SPECIFIER = /\b(?:from|import|(?:import|require)\s*\()\s*(["'])([^"'\s]+)\1/g;

interface Import {
  file: string;
  line: number;
  specifier: string;
}

function importsOf(root: string, file: string): Import[] {
  const code = readFileSync(join(root, file), "utf8").replace(COMMENT_LINE, "");
  return [...code.matchAll(SPECIFIER)].map(({ 2: specifier = "", index }) => ({
    file,
    line: code.slice(0, index).split("\n").length,
    specifier,
  }));
}

const describe = ({ file, line, specifier }: Import) => `${file}:${line} imports ${specifier}`;

function fault(folder: string, allowed: string[], { file, specifier }: Import): string | undefined {
  if (specifier.startsWith(".")) {
    const inside = `${posix.join(posix.dirname(file), specifier)}/`.startsWith(`${folder}/`);
    return inside ? undefined : `a relative import may not leave ${folder}`;
  }
  const name = /^@quarters\/([^/]+)/.exec(specifier)?.[1];
  if (!name || name === posix.basename(folder) || allowed.includes(name)) return undefined;
  return `${folder} may import ${allowed.join(", ") || "nothing of ours"}`;
}

/** For each folder, the other folders that it imports, each with the imports that do so. */
type FolderGraph = Map<string, Map<string, Import[]>>;

/** The top-level folder of `src` that holds `path`. The files directly in `src` count as one folder, "src". */
function topFolder(src: string, path: string): string | undefined {
  if (!path.startsWith(`${src}/`)) return undefined;
  const [name, ...below] = path.slice(src.length + 1).split("/");
  return below.length > 0 ? `src/${name}` : "src";
}

function folderGraph(src: string, imports: Import[]): FolderGraph {
  const graph: FolderGraph = new Map();
  for (const found of imports.filter(({ specifier }) => specifier.startsWith("."))) {
    const from = topFolder(src, found.file);
    const to = topFolder(src, posix.join(posix.dirname(found.file), found.specifier));
    if (!from || !to || from === to) continue;
    const edges = graph.get(from) ?? new Map<string, Import[]>();
    graph.set(from, edges.set(to, [...(edges.get(to) ?? []), found]));
  }
  return graph;
}

/** The folders of the shortest circle through `start`, beginning with it. Searches breadth first. */
function shortestCircle(graph: FolderGraph, start: string): string[] | undefined {
  const paths = new Map([[start, [start]]]);
  for (const [folder, path] of paths) {
    for (const next of graph.get(folder)?.keys() ?? []) {
      if (next === start) return path;
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}

/** Describes circles among the folders of `src`. Every folder that is on a circle appears in at least one. */
function circles(src: string, imports: Import[]): string[] {
  const graph = folderGraph(src, imports);
  const reported = new Set<string>();
  return [...graph.keys()].sort().flatMap((start) => {
    const circle = reported.has(start) ? undefined : shortestCircle(graph, start);
    if (!circle) return [];
    for (const folder of circle) reported.add(folder);
    const edges = circle.flatMap((from, at) => {
      const [first, ...more] = graph.get(from)?.get(circle[at + 1] ?? start) ?? [];
      return first ? [`  ${describe(first)}${more.length > 0 ? ` (and ${more.length} more)` : ""}`] : [];
    });
    const heading = `The folders of ${src} import each other in a circle: ${[...circle, start].join(" -> ")}`;
    return [[heading, ...edges].join("\n")];
  });
}

/** Lists every import under `root` that runs the wrong way, and the circles among folders. Tests are exempt. */
export function checkImports(root: string): string[] {
  return workspaceFolders(root).flatMap((folder) => {
    const allowed = MAY_IMPORT[folder];
    if (!allowed) return [`${folder} has no row in scripts/check-imports.ts`];
    const files = sourceFiles(folder, root).filter((file) => /\.[cm]?[jt]sx?$/.test(file));
    const imports = files.flatMap((file) => importsOf(root, file));
    const faults = imports.flatMap((found) => {
      const reason = fault(folder, allowed, found);
      return reason ? [`${describe(found)}: ${reason}`] : [];
    });
    return LAYERED.includes(folder) ? [...faults, ...circles(`${folder}/src`, imports)] : faults;
  });
}

if (import.meta.main) {
  const faults = checkImports(ROOT);
  console.log(faults.join("\n") || "Imports run one way.");
  if (faults.length > 0) process.exitCode = 1;
}
