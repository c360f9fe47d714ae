import { runLoad } from "./load.ts";
import type { Options } from "./options.ts";
import { messageOf, rateTable } from "./report.ts";
import { send } from "./send.ts";
import type { Contender, Endpoint, Result, Scenario } from "./types.ts";

/** V8 goes on optimising for tens of thousands of requests, and rates rise until then. */
const WARM_CALLS = 40_000;

export interface Work {
  name: string;
  /** The others are compared with the first. */
  contenders: Contender[];
  /** The calls that warm a contender, where one call does much. */
  warmCalls?: number;
}

type Timing = Pick<Options, "rounds" | "seconds" | "warm">;

/** Checks and warms each contender, and then gives each one turn a round. */
export async function takeTurns(timing: Timing, { contenders, warmCalls = WARM_CALLS }: Work): Promise<Result[]> {
  const results: (Contender & Result)[] = contenders.map((contender) => ({ ...contender, turns: [] }));
  const each = async (order: typeof results, step: (result: Contender & Result) => Promise<unknown>): Promise<void> => {
    for (const result of order.filter(({ failure }) => failure === undefined)) {
      await step(result).catch((error: unknown) => {
        if (!result.isPeer) throw error;
        result.failure = messageOf(error);
      });
    }
  };
  await each(results, async ({ verify, turn }) => {
    await verify?.();
    const end = performance.now() + timing.warm * 1000;
    for (let calls = 0; calls < warmCalls && performance.now() < end; ) calls += (await turn(1)).latencies.length;
  });
  for (let round = 0; round < timing.rounds; round++) {
    // The order alternates, so that a machine that is speeding up or slowing down favours nobody.
    await each(round % 2 ? results.toReversed() : results, async ({ turn, turns }) =>
      turns.push(await turn(timing.seconds)),
    );
  }
  return results;
}

/** Runs each piece of work in turn, and gives the table of their rates. */
export async function compare(timing: Timing, works: Work[]): Promise<string> {
  const done = [];
  for (const work of works) done.push({ work: work.name, results: await takeTurns(timing, work) });
  return rateTable(done);
}

/** A contender that is sent a scenario's requests. Their numbers run on from turn to turn, so none is repeated. */
export function overHttp(name: string, endpoint: Endpoint, scenario: Scenario, connections: number): Contender {
  let sent = 0;
  return {
    name,
    async verify() {
      const answer = await send(endpoint, scenario.request(sent++));
      if (!scenario.check(answer)) throw new Error(`${name} gave the wrong answer ${JSON.stringify(answer)}`);
    },
    turn: (seconds) => runLoad(endpoint, { connections, seconds, request: () => scenario.request(sent++) }),
  };
}
