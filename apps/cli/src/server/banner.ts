import type { Demo } from "./demo.ts";
import type { Server } from "./server.ts";

function example(url: string, { secret, hasTasks }: Demo): string[] {
  if (!secret) return ["Check that it answers:", `  curl ${url}/health`];
  const key = `-H 'x-api-key: ${secret}'`;
  if (!hasTasks) return ["List the demo tenant's collections:", `  curl ${url}/admin/schema ${key}`];
  const body = `-H 'content-type: application/json' -d '{"title":"Try Quarters","priority":1}'`;
  return ["Write a record:", `  curl ${url}/data/tasks ${key} ${body}`];
}

/** What a started server prints. A system key from the environment is kept out of the logs. */
export function banner(server: Server, demo: Demo, { showSystemKey }: { showSystemKey: boolean }): string {
  const rows = Object.entries({
    "Data folder": server.data,
    "System key": showSystemKey ? server.systemKey : "(from QUARTERS_SYSTEM_KEY)",
    "Demo secret key": demo.secret,
    "Demo publishable key": demo.publishable,
    Dashboard: `${server.url}/dashboard/${demo.secret ? `#key=${demo.secret}` : ""}`,
  }).flatMap(([label, value]) => (value ? [`  ${label.padEnd(22)}${value}`] : []));
  const lines = [`Quarters is running at ${server.url}`, "", ...rows, "", ...example(server.url, demo)];
  return ["", ...lines, "", "Press Ctrl-C to stop."].join("\n");
}
