import { Readable } from "node:stream";
import { BRANCH_FLAGS, connect } from "../connection.ts";
import { errorLines } from "../terminal/failure.ts";
import { bytes, count } from "../terminal/output.ts";
import { type Report, withProgress } from "../terminal/progress.ts";
import { formatOf, openFile } from "../transfer.ts";
import { defineCommand } from "./define.ts";

export const importCommand = defineCommand({
  name: "import",
  summary: "Store the rows of a file, or of standard input for -",
  args: ["<collection>", "<file>"],
  flags: {
    format: { choices: ["csv", "ndjson", "json"], description: "By the file's name, or else csv" },
    "on-error": { choices: ["abort", "skip"], description: "Whether a bad row stops all, or is left out (abort)" },
    "on-conflict": {
      value: "fields",
      description: "Update the record that has the row's values in these unique fields",
    },
    "dry-run": { description: "Check every row, and store none" },
    encoding: { value: "label", description: "Such as windows-1251 (detected)" },
    separator: { choices: ["comma", "semicolon", "tab", "pipe"], description: "Between CSV cells (detected)" },
    decimal: { choices: ["point", "comma"], description: "The decimal mark (detected)" },
    "date-order": { choices: ["dmy", "mdy"], description: "How to read 03/04/2024 (detected)" },
    ...BRANCH_FLAGS,
  },
  async run({ args: [name, file], flags, out }) {
    const source = file === "-" ? (Readable.toWeb(process.stdin) as ReadableStream<Uint8Array>) : await openFile(file);
    const collection = (await connect(flags)).collection(name);
    const { encoding, separator, decimal, "dry-run": dryRun } = flags;
    const send = (report: Report): ReturnType<typeof collection.import> =>
      collection.import(source, {
        ...{ encoding, separator, decimal, dryRun },
        format: flags.format ?? formatOf(file),
        onError: flags["on-error"],
        onConflict: flags["on-conflict"],
        dateOrder: flags["date-order"],
        onProgress: ({ loaded, total }) => report(loaded, total),
      });
    const result = await withProgress("Importing", send, bytes);
    const left = result.skipped > 0 ? `, leaving out ${count(result.skipped, "row")}` : "";
    const done = `${dryRun ? "Would import" : "Imported"} ${count(result.imported, "record")}${left}.`;
    out.result(result, [done, ...errorLines(result.errors)].join("\n"));
  },
});
