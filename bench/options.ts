import { parseArgs } from "node:util";
import { SCENARIOS } from "./scenarios/index.ts";
import type { Scenario } from "./types.ts";

export interface Options {
  scenarios: Scenario[];
  rows: number;
  rounds: number;
  seconds: number;
  connections: number;
}

function wholeNumber(name: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new Error(`--${name} must be a whole number from ${min} to ${max}, not "${text}".`);
}

export function readOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      rows: { type: "string", default: "100000" },
      rounds: { type: "string", default: "5" },
      seconds: { type: "string", default: "3" },
      connections: { type: "string", default: "32" },
    },
  });
  const names = SCENARIOS.map(({ name }) => name);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`There is no scenario "${unknown}". Choose from ${names.join(", ")}.`);
  return {
    scenarios: SCENARIOS.filter(({ name }) => positionals.length === 0 || positionals.includes(name)),
    rows: wholeNumber("rows", values.rows, 50, 10_000_000),
    rounds: wholeNumber("rounds", values.rounds, 1, 20),
    seconds: wholeNumber("seconds", values.seconds, 1, 20),
    connections: wholeNumber("connections", values.connections, 1, 1000),
  };
}
