import { parseArgs } from "node:util";
import { overload } from "./overload.ts";
import { killRounds } from "./rounds.ts";
import { Server } from "./server.ts";

const MAX_ROUNDS = 200;

function readOptions(): { rounds: number; seed: number } {
  try {
    const { values } = parseArgs({
      options: { rounds: { type: "string", default: "20" }, seed: { type: "string", default: "1" } },
    });
    const [rounds, seed] = [Number(values.rounds), Number(values.seed)];
    if (Number.isInteger(rounds) && rounds >= 1 && rounds <= MAX_ROUNDS && Number.isSafeInteger(seed)) {
      return { rounds, seed };
    }
  } catch (error) {
    console.error((error as Error).message);
  }
  console.error(`Usage: npm run soak -- [--rounds <1 to ${MAX_ROUNDS}>] [--seed <whole number>]`);
  process.exit(2);
}

const { rounds, seed } = readOptions();
const server = new Server();
process.on("exit", () => server.remove());
for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"]) process.on(event, () => process.exit(1));

try {
  console.log(`Soak of ${rounds} rounds with seed ${seed}`);
  await server.start();
  for await (const line of killRounds(server, rounds, seed)) console.log(line);
  for await (const line of overload(server)) console.log(`overload: ${line}`);
  console.log("The soak passed.");
  process.exit(0);
} catch (error) {
  console.error(`The server's last output:\n${server.output.slice(-4000)}\n`);
  console.error(`THE SOAK FAILED, with --rounds ${rounds} --seed ${seed}\n`, error);
  process.exit(1);
}
