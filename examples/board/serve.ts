import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { build } from "esbuild";
import { createClient, QuartersError } from "./quarters.ts";
import { schema } from "./schema.ts";

const TENANT = "example-board";
const KEY_NAME = "Board page";
const here = (file: string): string => join(import.meta.dirname, file);

/** Makes the tenant unless it is there, saves the schema, and gives a publishable key. */
async function setUp(baseUrl: string, systemKey: string): Promise<string> {
  const { tenants } = createClient({ baseUrl, token: systemKey }).system;
  await tenants.create({ id: TENANT }).catch((error: unknown) => {
    if (!(error instanceof QuartersError && error.code === "conflict")) throw error;
  });
  const { admin } = createClient({ baseUrl, token: (await tenants.token(TENANT)).access_token });
  await admin.schema.save(schema);
  // A key is shown only once, so each start replaces the last one.
  for (const { id, name } of (await admin.keys.list()).data) if (name === KEY_NAME) await admin.keys.delete(id);
  return (await admin.keys.create({ kind: "publishable", name: KEY_NAME })).key;
}

/** Serves the page's three static files. Everything else goes from the browser straight to Quarters. */
export async function serveBoard(baseUrl: string, systemKey: string, port = 0): Promise<{ url: string; stop(): void }> {
  const clientKey = await setUp(baseUrl, systemKey);
  const { outputFiles } = await build({
    entryPoints: [here("app.ts")],
    bundle: true,
    format: "esm",
    define: { QUARTERS: JSON.stringify({ baseUrl, clientKey }) },
    write: false,
  });
  const files = new Map([
    ["/", { type: "text/html", body: readFileSync(here("index.html"), "utf8") }],
    ["/style.css", { type: "text/css", body: readFileSync(here("style.css"), "utf8") }],
    ["/app.js", { type: "text/javascript", body: outputFiles[0]?.text }],
  ]);
  const server = createServer(({ url = "/" }, response) => {
    const file = files.get(url.replace(/\?.*/, ""));
    if (file) response.writeHead(200, { "content-type": `${file.type}; charset=utf-8` }).end(file.body);
    else response.writeHead(404).end("Not found");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, stop: () => server.close() };
}

/** The key that `npm start` generated. */
function storedSystemKey(): string {
  const path = join(process.env.QUARTERS_DATA ?? here("../../.quarters"), "secrets.json");
  if (!existsSync(path)) throw new Error(`There is no ${path}`);
  return JSON.parse(readFileSync(path, "utf8")).QUARTERS_SYSTEM_KEY;
}

if (import.meta.main) {
  const { QUARTERS_URL = "http://127.0.0.1:8787", QUARTERS_SYSTEM_KEY, BOARD_PORT = "8788" } = process.env;
  try {
    const { url } = await serveBoard(QUARTERS_URL, QUARTERS_SYSTEM_KEY ?? storedSystemKey(), Number(BOARD_PORT));
    console.log(`The board is at ${url}`);
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}`);
    console.error("Run npm start first, or set QUARTERS_URL, QUARTERS_SYSTEM_KEY or BOARD_PORT.");
    process.exitCode = 1;
  }
}
