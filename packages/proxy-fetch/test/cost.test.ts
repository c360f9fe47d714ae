// @module-tag slow
import { runInDurableObject } from "cloudflare:test";
import { expect, test, vi } from "vitest";
import { never, setUp, status } from "./kit.ts";

/** The rows that each operation reads and writes while `waiting` entries wait: half in a lane, half for a connection. */
async function costs(waiting: number) {
  const { queue, message } = setUp(({ url }) =>
    url.includes("hang") ? never() : status(url.endsWith("bad") ? 500 : 200),
  );
  const stuck = (id: string, lane?: string) =>
    message(id, { request: { url: "https://hang.example" }, options: { timeout: 600_000 }, lane });
  for (let done = 0; done < waiting; done += 1000) {
    const length = Math.min(1000, waiting);
    await queue().enqueue(Array.from({ length }, (_, n) => stuck(`w${done + n}`, n % 2 ? "stuck" : undefined)));
  }
  return runInDurableObject(queue(), async (object, { storage }) => {
    // With the clock still, both sizes take the same branches.
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_600_000);
    await object.alarm();
    const exec = vi.spyOn(storage.sql, "exec");
    const quiet = (id: string) =>
      message(id, { callback: undefined, lane: "well", options: { maxRetries: 1, retryDelay: 0 } });
    const operations = {
      enqueue: () => object.enqueue([stuck("x"), stuck("y", "stuck"), stuck("z", "short"), stuck("w7")]),
      inspect: () => object.inspect(["w50", "x"]),
      sendRetryAndFail: () => object.enqueue([quiet("bad"), quiet("good")]),
      listDead: () => object.listDead(),
      retryDead: () => object.retryDead("bad"),
      cancelLane: () => object.cancelLane("short"),
      alarm: () => object.alarm(),
    };
    const rows: Record<string, [number, number]> = {};
    for (const [name, operation] of Object.entries(operations)) {
      exec.mockClear();
      await operation();
      // The stubbed fetches settle in microtasks, so one turn of the event loop sees them all through.
      await scheduler.wait(0);
      const sum = (key: string) => exec.mock.results.reduce((total, { value }) => total + value[key], 0);
      rows[name] = [sum("rowsRead"), sum("rowsWritten")];
    }
    expect(await object.inspect(["bad", "good"])).toEqual([]);
    exec.mockRestore();
    clock.mockRestore();
    await object.clear();
    return rows;
  });
}

test("operations touch as many rows with 100,000 entries waiting as with 100", { timeout: 180_000 }, async () => {
  const few = await costs(100);
  expect(few.sendRetryAndFail?.[1]).toBeGreaterThan(0);
  expect(await costs(100_000)).toEqual(few);
});
