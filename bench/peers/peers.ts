import type { PEER_NAMES } from "../harness/options.ts";
import { messageOf } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { bknd } from "./bknd.ts";
import { directus } from "./directus.ts";
import { install } from "./install.ts";
import type { Peer, RunningPeer } from "./peer.ts";

const PEERS: Record<(typeof PEER_NAMES)[number], Peer> = { bknd, directus };

/** Installs, starts and seeds the chosen peers. `notes` gives the set-up of each, or why it was skipped. */
export async function startPeers(run: Run): Promise<{ peers: (RunningPeer & { name: string })[]; notes: string[] }> {
  const [peers, notes] = [[] as (RunningPeer & { name: string })[], [] as string[]];
  for (const [name, peer] of Object.entries(PEERS).filter(([name]) => run.options.peers.includes(name))) {
    try {
      const running = await peer.start(run, await install(name, peer));
      const stranger = await fetch(running.user.url + running.scenarios.read.request(0).path);
      if (![401, 403].includes(stranger.status)) throw new Error(`It answered ${stranger.status} without a token`);
      peers.push({ name, ...running });
      notes.push(`${peer.packages[0]}: ${peer.setUp}`);
    } catch (error) {
      notes.push(`${peer.packages[0]} was skipped: ${messageOf(error)}`);
    }
  }
  return { peers, notes };
}
