// The entry point of `import … from "quarters"`.
import { readSchemaFile, withFunctions } from "./project/project.ts";

export { type Server, type ServerOptions, startServer } from "./server/server.ts";

/**
 * Reads a project's schema with its functions bundled in, as `quarters schema push` sends it. By default the files are
 * those that the command finds in the working directory.
 *
 * @example
 * await using tenant = await createTestTenant({ baseUrl, systemKey, schema: await loadSchema() });
 */
export async function loadSchema(files: { schema?: string; functions?: string } = {}): Promise<object> {
  return withFunctions(await readSchemaFile(files), files);
}
