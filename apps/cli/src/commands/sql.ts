import { text } from "node:stream/consumers";
import { QuartersError, type SqlParam } from "@quarters/sdk";
import { BRANCH_FLAGS, connect } from "../connection.ts";
import { parseJson } from "../project/json-file.ts";
import { columns, count } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";
import { defineCommand } from "./define.ts";

function suggestWriteFlag(error: unknown): never {
  if (!(error instanceof QuartersError && error.message.includes('"write": true'))) throw error;
  throw new QuartersError({ ...error.problem, detail: "The statement changes data. Add --write" });
}

export const sql = defineCommand({
  name: "sql",
  summary: "Run one SQL statement, or that on standard input for -",
  args: ["<statement>"],
  flags: {
    params: { value: "json", description: "The values of ?, as an array" },
    write: { description: "Allow INSERT, UPDATE and DELETE" },
    ...BRANCH_FLAGS,
  },
  async run({ args: [given], flags, out }) {
    const statement = given === "-" ? await text(process.stdin) : given;
    const params = flags.params === undefined ? undefined : (parseJson(flags.params, "--params") as SqlParam[]);
    const { admin } = await connect(flags);
    const result = await withProgress("Running", () =>
      admin.sql[flags.write ? "execute" : "query"](statement, params),
    ).catch(suggestWriteFlag);
    const { rows, changed, truncated } = result;
    const table = columns([result.columns, ...rows.map((row) => row.map((cell) => cell ?? "NULL"))]);
    const summary = changed === undefined ? count(rows.length, "row") : `Changed ${count(changed, "record")}`;
    out.result(result, `${table && `${table}\n\n`}${summary}${truncated ? "; more rows were left out" : ""}.`);
  },
});
