import { parseArgs } from "node:util";

/** The default, the least and the most of each number. */
const NUMBERS = {
  rows: [100_000, 1000, 1_000_000],
  tenants: [1000, 10, 10_000],
  rounds: [7, 1, 20],
  seconds: [1, 1, 20],
  warm: [60, 0, 300],
  connections: [32, 1, 1000],
} as const;

export const PEER_NAMES = ["bknd", "directus"] as const;

export type Options = Record<keyof typeof NUMBERS, number> & { parts: string[]; peers: string[]; baseline?: string };

function choose(kind: string, chosen: string[], known: readonly string[]): string[] {
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}". Choose from ${known.join(", ")}.`);
  return known.filter((name) => chosen.includes(name));
}

/** Reads the command line. The parts keep the order of `parts`, whatever order they were named in. */
export function readOptions(args: string[], parts: string[]): Options {
  const flags = [...Object.keys(NUMBERS), "peers", "baseline"].map((name) => [name, { type: "string" }] as const);
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: Object.fromEntries(flags) });
  const numbers = Object.entries(NUMBERS).map(([name, [fallback, min, max]]) => {
    const text = values[name] ?? `${fallback}`;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return [name, Number(text)];
    throw new Error(`--${name} must be a whole number from ${min} to ${max}, not "${text}".`);
  });
  return {
    ...Object.fromEntries(numbers),
    parts: positionals.length > 0 ? choose("part", positionals, parts) : parts,
    peers: values.peers === "none" ? [] : choose("peer", values.peers?.split(",") ?? [...PEER_NAMES], PEER_NAMES),
    baseline: values.baseline,
  };
}
