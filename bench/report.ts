import type { Turn } from "./load.ts";

const COLUMNS = ["Work", "Server", "Requests/s", "Min to max", "p99 ms", "Of floor", "Generator CPU"];

/** Interpolates between the two nearest values. */
function quantile(values: number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = share * (sorted.length - 1);
  const low = sorted[Math.floor(position)] ?? Number.NaN;
  const high = sorted[Math.ceil(position)] ?? Number.NaN;
  return low + (high - low) * (position % 1);
}

const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
const line = (cells: string[]): string => `| ${cells.map((cell) => cell.padEnd(16)).join(" | ")} |`;

export const TABLE_HEAD = `${line(COLUMNS)}\n${line(COLUMNS.map(() => "-".repeat(16)))}`;

/** One row of the Markdown table. Each turn is compared with the floor's turn of the same round. */
export function tableRow(work: string, server: string, turns: Turn[], floorTurns: Turn[]): string {
  const rates = turns.map((turn) => turn.perSecond);
  const ratios = rates.map((rate, round) => rate / (floorTurns[round]?.perSecond ?? Number.NaN));
  const latencies = turns.flatMap((turn) => turn.latencies);
  return line([
    work,
    server,
    whole(quantile(rates, 0.5)),
    `${whole(Math.min(...rates))} to ${whole(Math.max(...rates))}`,
    quantile(latencies, 0.99).toFixed(1),
    floorTurns.length > 0 ? quantile(ratios, 0.5).toFixed(2) : "no floor",
    `${whole(100 * Math.max(...turns.map((turn) => turn.generatorCpu)))}%`,
  ]);
}
