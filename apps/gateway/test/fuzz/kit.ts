import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { type Caller, newTenant } from "../kit.ts";
import { type Mutator, mutator } from "./mutate.ts";
import { BOOK, LIBRARY } from "./samples.ts";

const SEEDS = Number((env as any).FUZZ_SEEDS);
const HIDDEN = "plantedhidden";
const FOREIGN = "plantedforeign";
const INTERNALS =
  /SQLITE_|\bSELECT .+ FROM |constraint failed|no such (table|column)|\.[jt]s:\d+|"code":"(internal|unavailable)"|Cannot (read|convert|destructure)|is not (a function|iterable)|call stack|parameter bindings/;

export async function library(secret: string) {
  const tenant = await newTenant(LIBRARY);
  await tenant.admin.createMany("author", [
    { id: "ada", name: "Ada", secret },
    { id: secret, name: "Unlisted" },
  ]);
  await tenant.admin.createMany(
    "book",
    [0, 1, 2].map((n) => ({ ...BOOK, id: `b${n}` })),
  );
  return tenant;
}

async function prepare(seed: number) {
  await library(FOREIGN);
  const tenant = await library(HIDDEN);
  const user = await tenant.user("reader");
  const faults: string[] = [];

  /** Notes an answer that shows the server's insides, or a marker that `who` may not see. */
  function judge(who: Caller, input: string, answer: string) {
    const leaks = answer.includes(FOREIGN) || (who === user && answer.includes(HIDDEN));
    if (leaks || INTERNALS.test(answer)) faults.push(`${input.slice(0, 1500)} => ${answer.slice(0, 400)}`);
  }
  async function send(who: Caller, method: string, path: string, body?: string | Uint8Array, type?: string) {
    const answer = await who.send(method, path, body, type ? { "content-type": type } : {});
    const input = `${method} ${path} ${body ?? ""}`;
    if (answer.status >= 500) faults.push(`${input.slice(0, 1500)} => ${answer.status}`);
    else judge(who, input, answer.text);
    return answer;
  }
  return { ...mutator(seed), admin: tenant.admin, user, send, judge, faults };
}

export type Fuzzing = Mutator & Awaited<ReturnType<typeof prepare>>;

/**
 * A test for each seed. `start` gives a function that sends one mutated input and says whether it was accepted.
 * A hang fails by the test's time limit.
 */
export function fuzz(name: string, inputs: number, start: (fuzzing: Fuzzing) => Promise<() => Promise<boolean>>) {
  test.for(Array.from({ length: SEEDS }, (_, n) => n + 1))(`${name}, seed %i`, async (seed) => {
    const fuzzing = await prepare(seed);
    const attempt = await start(fuzzing);
    const outcomes = new Set<boolean>();
    for (let n = 0; n < inputs; n++) outcomes.add(await attempt());
    expect(fuzzing.faults).toEqual([]);
    // Inputs that all fail, or all pass, would prove little.
    expect(outcomes).toEqual(new Set([true, false]));
  });
}
