import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { runLoad } from "../bench/load.ts";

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
