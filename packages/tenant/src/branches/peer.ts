import type { Tenant } from "../tenant.ts";
import { objectName, operatorEnvelope, unwrap } from "../wire.ts";

/** Another branch of the same tenant. Knowing its epoch is what makes `main` its admin. */
export interface Peer {
  name: string;
  epoch: string;
}

/** Runs a command in another branch, and gives its value. A refusal is thrown. */
export async function askPeer<Value>(
  { id, env }: Tenant,
  { name, epoch }: Peer,
  command: string,
  input: unknown,
): Promise<Value> {
  return unwrap(await env.TENANT.getByName(objectName(id, name)).call(operatorEnvelope(epoch), command, input));
}
