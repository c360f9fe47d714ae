import { CliError } from "../cli-error.ts";
import { BRANCH_FLAGS, connect } from "../connection.ts";
import { parseJson } from "../project/json-file.ts";
import { download, formatOf } from "../transfer.ts";
import { defineCommand, wholeNumber } from "./define.ts";

const SPREADSHEET = /\.(xlsx?|ods|numbers)$/i;

export const exportCommand = defineCommand({
  name: "export",
  summary: "Write a collection's records as CSV or NDJSON",
  args: ["<collection>"],
  flags: {
    out: { value: "file", description: "Where to write (standard output)" },
    format: { choices: ["csv", "ndjson"], description: "By the file's name, or else ndjson" },
    where: { value: "json", description: "A filter" },
    search: { value: "words", description: "Words that must all occur" },
    fields: { value: "a,b", description: "Only these fields" },
    sort: { value: "fields", description: "Such as --sort=-price,name" },
    limit: { value: "number", description: "The most records" },
    deleted: { choices: ["include", "only"], description: "Soft-deleted records" },
    ...BRANCH_FLAGS,
  },
  async run({ args: [name], flags, out }) {
    const { out: file = "-", search, fields, sort, deleted } = flags;
    const format = flags.format ?? formatOf(file) ?? "ndjson";
    if (format === "json" || (!flags.format && SPREADSHEET.test(file))) {
      throw new CliError("An export is CSV or NDJSON. Name the file .csv or .ndjson.", "usage");
    }
    const where =
      flags.where === undefined ? undefined : (parseJson(flags.where, "--where") as Record<string, unknown>);
    const query = { format, where, search, fields, sort, deleted, limit: wholeNumber("limit", flags.limit) };
    const { body } = await (await connect(flags)).collection(name).export(query);
    await download(file, body as ReadableStream<Uint8Array>, out);
  },
});
