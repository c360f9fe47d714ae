// @module-tag slow
import { expect, test } from "vitest";
import { launch, scratchFolder } from "./kit.ts";

test.each([
  ["Ctrl-C", "SIGINT", "group"],
  ["SIGTERM to npm alone", "SIGTERM", "npm"],
  ["SIGKILL to npm alone", "SIGKILL", "npm"],
  ["SIGKILL to the script under npm", "SIGKILL", "scripts/run.mjs"],
  ["SIGKILL to workerd's parent", "SIGKILL", "main.ts serve"],
])("%s leaves no process behind", async (_, signal, victim) => {
  const npm = launch({ QUARTERS_DATA: scratchFolder() }, ["npm", "start"]);
  await npm.ready();
  const find = (text: string) =>
    npm.processes().find(({ command }) => command.includes(text) && !/^\S*sh /.test(command));
  expect(find("workerd serve")).toBeDefined();

  process.kill({ group: -npm.pid, npm: npm.pid }[victim] ?? find(victim)!.pid, signal);
  await npm.gone();
});
