import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { CliError, messageOf } from "../cli-error.ts";
import { bundle, type Track } from "./bundle.ts";

const LOAD_SECONDS = 10;
const INLINE_FUNCTION = " is a function. Export it from quarters.functions.ts, and give its name here, as text";

/** Runs a module and returns its default export. A worker thread contains any endless loop or `process.exit`. */
export async function loadDefault(file: string, track: Track): Promise<unknown> {
  const path = resolve(file);
  const [url, folder] = [JSON.stringify(pathToFileURL(path)), dirname(path)];
  const contents = `import value from ${JSON.stringify(path)}; import { parentPort } from "node:worker_threads";
    const findFunction = (member, path) => typeof member === "function" ? path
      : Object.entries(typeof member === "object" && path.length < 1000 && member || {})
        .reduce((found, [key, inner]) => found ?? findFunction(inner, path + "." + key), undefined);
    try {
      parentPort.postMessage(value);
    } catch (error) {
      const path = findFunction(value, "schema");
      throw new Error(path ? path + ${JSON.stringify(INLINE_FUNCTION)} : error.message);
    }`;
  const { code } = await bundle(file, track, {
    stdin: { contents, resolveDir: folder, sourcefile: path.concat(" (its default export)") },
    platform: "node",
    // The later of two duplicate keys would silently win, and the key may be `permissions`.
    logOverride: { "duplicate-object-key": "error" },
    define: { "import.meta.url": url, "import.meta.dirname": JSON.stringify(folder) },
    banner: { js: `const require = process.getBuiltinModule("node:module").createRequire(${url});` },
  });
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(code)}`), { stdout: true });
  worker.stdout.on("data", (chunk) => process.stderr.write(chunk));
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((done, fail) => {
      timer = setTimeout(() => fail(new Error(`it ran for more than ${LOAD_SECONDS} seconds`)), LOAD_SECONDS * 1000);
      worker.once("message", done).once("error", fail);
      worker.once("exit", () => fail(new Error("it ended without giving a schema")));
    });
  } catch (error) {
    throw new CliError(`${file} did not load: ${messageOf(error).slice(0, 1000)}`);
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
