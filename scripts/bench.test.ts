import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { runLoad } from "../bench/harness/load.ts";
import { readOptions } from "../bench/harness/options.ts";
import { type Part, type Run, runParts } from "../bench/harness/run.ts";
import { compare } from "../bench/harness/turns.ts";

async function load(answer: (response: ServerResponse, n: number) => void) {
  let served = 0;
  const server = createServer((request, response) => request.resume().on("end", () => answer(response, ++served)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const endpoint = { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, headers: {} };
  const request = () => ({ method: "POST" as const, path: "/", body: { text: "é" } });
  return { turn: await runLoad(endpoint, { connections: 4, seconds: 0.3, request }), served };
}

test.each<[string, (response: ServerResponse) => void]>([
  ["a stated length", (response) => response.end("x".repeat(200_000))],
  ["chunks", (response) => response.write("0\r\n\r\n", () => response.end("x".repeat(200_000)))],
])("the load generator counts each answer with %s once", async (_, answer) => {
  const { turn, served } = await load(answer);
  expect(served).toBeGreaterThan(0);
  expect(turn.latencies).toHaveLength(served);
});

test("one answer that is not 2xx fails the run", async () => {
  const run = load((response, n) => response.writeHead(n === 1 ? 403 : 200).end("why"));
  await expect(run).rejects.toThrow(/403[\s\S]*why/);
});

test("a dropped connection fails the run", async () => {
  await expect(load((response) => response.destroy())).rejects.toThrow(/closed|ECONNRESET/);
});

test("a failed part is reported and cleaned up, and the next runs on what they share", async () => {
  const events: string[] = [];
  const server = async (run: Run) => {
    events.push("started");
    run.afterRun(() => events.push("stopped"));
    return "a table";
  };
  const parts: Record<string, Part> = {
    async broken(run) {
      await run.shared(server);
      run.afterPart(() => events.push("cleaned"));
      throw new Error("why");
    },
    unnamed: async () => "never",
    sound: (run) => run.shared(server),
  };
  const options = readOptions(["sound", "broken"], Object.keys(parts));
  const failed = await runParts(parts, options, (text: string) => events.push(text.split("\n").at(-1)!));
  expect(failed).toEqual(["broken"]);
  expect(events).toEqual(["started", "Failed: why", "cleaned", "a table", "stopped"]);
});

test("rounds alternate, warming is not counted, and a failed peer is named and left out", async () => {
  let order = "";
  const side = (name: string, rates: number[], isPeer = false) => ({
    name,
    isPeer,
    async turn() {
      order += name[0];
      const perSecond = rates.shift();
      if (perSecond === undefined) throw new Error("it stopped");
      return { perSecond, latencies: [2], generatorCpu: 0.5 };
    },
  });
  const contenders = [
    side("floor", [1, 100, 200, 400]),
    side("quarters", [1, 80, 100, 300]),
    side("peer", [1, 20, 25, 30], true),
    side("broken", [1, 900], true),
  ];
  const text = await compare({ rounds: 3, seconds: 1, warm: 60 }, [{ name: "read", contenders, warmCalls: 1 }]);
  expect(order).toBe("fqpb" + "fqpb" + "bpqf" + "fqp");
  expect(text).toContain("| read | quarters | 100 | 80 to 300 | 2.0 | 0.75 | 4.00 | 50% |");
  expect(text).toContain("broken failed at read: it stopped");
  expect(text).not.toContain("| broken");
});

test.each([
  [["nothing"], /no part "nothing"/],
  [["--peers", "nobody"], /no peer "nobody"/],
  [["--rounds", "0"], /--rounds must be a whole number from 1/],
])("the arguments %j are refused", (args, message) => {
  expect(() => readOptions(args, ["rest"])).toThrow(message);
});
