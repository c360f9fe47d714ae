import type { Result } from "./types.ts";

/** Interpolates between the two nearest values. */
export function quantile(values: number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = share * (sorted.length - 1);
  const low = sorted[Math.floor(position)] ?? Number.NaN;
  const high = sorted[Math.ceil(position)] ?? Number.NaN;
  return low + (high - low) * (position % 1);
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString("en-US");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : (JSON.stringify(error) ?? "No reason was given");
}

/** A Markdown table, with numbers rounded. */
export function table(head: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === "number" ? whole(cell) : cell)).join(" | ")} |`;
  return [line(head), `${"|---".repeat(head.length)}|`, ...rows.map(line)].join("\n");
}

const ratesOf = ({ turns }: Result): number[] => turns.map(({ perSecond }) => perSecond);
const medianOf = (result: Result): number => quantile(ratesOf(result), 0.5);

/** Each turn is compared with the other's turn of the same round. */
function ratio(result: Result, other: Result | undefined): string {
  if (!other) return "";
  const ratios = ratesOf(result).map((rate, round) => rate / (other.turns[round]?.perSecond ?? Number.NaN));
  return quantile(ratios, 0.5).toFixed(2);
}

/** The rates of each piece of work, against its first contender's and its fastest peer's. */
export function rateTable(works: { work: string; results: Result[] }[]): string {
  const all = works.flatMap(({ work, results }) => results.map((result) => ({ work, ...result })));
  const hasBase = works.some(({ results }) => results.length > 1);
  const hasPeer = all.some(({ isPeer }) => isPeer);
  const rows = works.flatMap(({ work, results }) => {
    const finished = results.filter(({ failure }) => failure === undefined);
    const [fastest] = finished.filter(({ isPeer }) => isPeer).sort((a, b) => medianOf(b) - medianOf(a));
    return finished.map((result) => [
      work,
      result.name,
      medianOf(result),
      `${whole(Math.min(...ratesOf(result)))} to ${whole(Math.max(...ratesOf(result)))}`,
      quantile(
        result.turns.flatMap(({ latencies }) => latencies),
        0.99,
      ).toFixed(1),
      ...(hasBase ? [ratio(result, results[0])] : []),
      ...(hasPeer ? [ratio(result, fastest)] : []),
      `${whole(100 * Math.max(...result.turns.map(({ generatorCpu }) => generatorCpu)))}%`,
    ]);
  });
  const against = [...(hasBase ? [`Of ${all[0]?.name}`] : []), ...(hasPeer ? ["Of fastest peer"] : [])];
  const failures = all.filter(({ failure }) => failure !== undefined);
  return [
    table(["Work", "Side", "A second", "Min to max", "p99 ms", ...against, "Generator CPU"], rows),
    ...failures.map(({ work, name, failure }) => `${name} failed at ${work}: ${failure}`),
  ].join("\n\n");
}
