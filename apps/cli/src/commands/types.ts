import { generateTypes } from "@quarters/schema";
import { writeAtomic } from "../atomic-write.ts";
import { CliError, EXIT } from "../cli-error.ts";
import { BRANCH_FLAGS, connect } from "../connection.ts";
import { checkSchema, PROJECT_FLAGS, readSchemaFile } from "../project/project.ts";
import { staleTypes, TYPES_FILE, writeTypes } from "../project/types-file.ts";
import { defineCommand } from "./define.ts";

export const types = defineCommand({
  name: "types",
  summary: "Generate TypeScript types from the schema",
  flags: {
    schema: PROJECT_FLAGS.schema,
    remote: { description: "Read the server's schema instead. --url, --key, --tenant and --branch imply it" },
    out: { value: "file", description: `Where to write; - prints it (${TYPES_FILE})` },
    check: { description: `Write nothing, and exit with ${EXIT.different} if the file is out of date` },
    ...BRANCH_FLAGS,
  },
  async run({ flags, out }) {
    const isRemote = flags.remote || flags.url || flags.key || flags.tenant || flags.branch;
    if (isRemote && flags.schema) throw new CliError("Give --schema or a server, not both.", "usage");
    const schema = isRemote
      ? checkSchema(await (await connect(flags)).admin.schema.source(), "The server's schema")
      : (await readSchemaFile(flags)).schema;
    const file = flags.out ?? TYPES_FILE;
    if (flags.check && staleTypes(schema, file)) {
      throw new CliError(`${file} is out of date. Run "quarters types".`, "different");
    }
    if (file === "-") return writeAtomic(file, generateTypes(schema));
    const changed = await writeTypes(schema, file);
    out.result({ file, changed }, changed ? `Wrote ${file}.` : `${file} is up to date.`);
  },
});
