#!/usr/bin/env node
import { codeOf } from "./cli-error.ts";
import { backup } from "./commands/backup.ts";
import { branch } from "./commands/branch.ts";
import { defineGroup } from "./commands/define.ts";
import { deploy } from "./commands/deploy.ts";
import { dev } from "./commands/dev.ts";
import { exportCommand } from "./commands/export.ts";
import { importCommand } from "./commands/import.ts";
import { init } from "./commands/init.ts";
import { key } from "./commands/key.ts";
import { schema } from "./commands/schema.ts";
import { serve } from "./commands/serve.ts";
import { sql } from "./commands/sql.ts";
import { tenant } from "./commands/tenant.ts";
import { types } from "./commands/types.ts";
import { ownManifest } from "./product-file.ts";
import { reportFailure } from "./terminal/failure.ts";

const commands = {
  init,
  dev,
  serve,
  schema,
  types,
  import: importCommand,
  export: exportCommand,
  sql,
  tenant,
  key,
  branch,
  backup,
  deploy,
};

const EXIT_CODES = `

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 not confirmed, 4 server not reached,
5 key missing or refused, 6 --check found a difference.`;

const args = process.argv.slice(2);

// If the parent opened an IPC channel, exit when the parent does, even if it is killed.
process.once("disconnect", () => process.exit(1));
process.channel?.unref();

// EPIPE means that a reader such as `head` closed the pipe. An export stops, but a server keeps running.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
  if (args[0] === "export") process.exit(0);
});

try {
  if (args[0] === "--version") console.log(ownManifest().version);
  else await defineGroup("", "", commands, EXIT_CODES).run(args[0] === "help" ? [...args.slice(1), "--help"] : args);
} catch (error) {
  const code = reportFailure(error, args.includes("--json"));
  // Exit explicitly, since a started server would keep the process alive. Flush first, or piped output is cut off.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write("", flushed))),
  );
  process.exit(code);
}
