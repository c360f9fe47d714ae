export type Report = (done: number, total?: number) => void;

const WIDTH = 24;
const CLEAR = "\r\x1b[K";

function bar(fraction: number | undefined, tick: number): string {
  if (fraction !== undefined) return "#".repeat(Math.round(Math.min(1, fraction) * WIDTH)).padEnd(WIDTH, "-");
  return `${"-".repeat(tick % (WIDTH - 2))}###`.padEnd(WIDTH, "-");
}

/** Draws a bar on standard error while `work` runs, if that is a terminal. Work that ends at once draws none. */
export async function withProgress<Result>(
  label: string,
  work: (report: Report) => Promise<Result>,
  format: (amount: number) => string = String,
): Promise<Result> {
  const { stderr, env } = process;
  if (!stderr.isTTY || env.TERM === "dumb") return work(() => {});
  let [amounts, tick]: [Partial<Parameters<Report>>, number] = [[], 0];
  const timer = setInterval(() => {
    const [done, total] = amounts;
    const shown = amounts.flatMap((amount) => (amount === undefined ? [] : format(amount))).join(" of ");
    // After the last byte, an upload still waits for the server, and a full bar would look stuck.
    const fraction = done !== undefined && total && done < total ? done / total : undefined;
    stderr.write(CLEAR + `${label} [${bar(fraction, tick++)}] ${shown}`.slice(0, (stderr.columns || 80) - 1));
  }, 100);
  try {
    return await work((...latest) => {
      amounts = latest;
    });
  } finally {
    clearInterval(timer);
    if (tick > 0) stderr.write(CLEAR);
  }
}
