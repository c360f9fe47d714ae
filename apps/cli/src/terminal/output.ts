import { stringifyExact } from "@quarters/schema";

/** Escapes control characters, so that stored text cannot move the cursor or restyle the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Lines up rows of cells. */
export function columns(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell ?? "")).replaceAll("\n", "\\n")));
  const widths = (cells[0] ?? []).map((_, at) => cells.reduce((max, row) => Math.max(max, row[at]?.length ?? 0), 0));
  const pad = (cell: string, at: number): string => cell.padEnd(Math.min(widths[at] ?? 0, 60));
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function bytes(number: number): string {
  if (number < 1024) return `${number} B`;
  return number < 1024 ** 2 ? `${(number / 1024).toFixed(1)} kB` : `${(number / 1024 ** 2).toFixed(1)} MB`;
}

/** A command's output: readable text or, with `--json`, only one JSON line for each result. */
export class Output {
  readonly isJson: boolean;

  constructor(isJson: boolean) {
    this.isJson = isJson;
  }

  say(text: string): void {
    if (!this.isJson && text) console.log(printable(text));
  }

  result(value: object, text: string): void {
    if (this.isJson) console.log(stringifyExact(value));
    else this.say(text);
  }

  list<Item extends object>(data: Item[], keys: (keyof Item & string)[]): void {
    this.result(
      { data },
      data.length > 0 ? columns([keys, ...data.map((item) => keys.map((key) => item[key]))]) : "None.",
    );
  }
}
