import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_SECONDS = 120;

export async function until(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_SECONDS * 1000;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`Waited ${PATIENCE_SECONDS} s for ${what}`);
    await sleep(25);
  }
}
