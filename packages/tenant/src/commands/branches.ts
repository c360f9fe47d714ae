import { failure, type NewBranch } from "@quarters/protocol";
import type { SaveOptions } from "@quarters/store";
import { restore } from "../backups/restore.ts";
import { offerSchema, promote } from "../branches/promote.ts";
import { MAIN_BRANCH, type NewKey } from "../wire.ts";
import { type Command, forAdmin, json, SUCCESS } from "./command.ts";

function forMainAdmin<Input = undefined>(run: Command<Input>["run"]): Command<Input> {
  return forAdmin<Input>((tenant, session, input) => {
    if (tenant.branch !== MAIN_BRANCH) throw failure("forbidden", "Only the admin of main manages branches");
    return run(tenant, session, input);
  });
}

export const branchCommands = {
  "branches.list": forMainAdmin(({ branches }) => json({ data: branches.list() })),

  "branches.create": forMainAdmin<{ branch: NewBranch; keys: NewKey[] }>(
    async ({ branches }, _session, { branch, keys }) => {
      await branches.create(branch, keys);
      return SUCCESS;
    },
  ),

  "branches.remove": forMainAdmin<{ name: string }>(async ({ branches }, _session, { name }) => {
    await branches.remove(name);
    return SUCCESS;
  }),

  "branches.promote": forMainAdmin<SaveOptions & { name: string; to: string }>(
    async (tenant, session, { name, to, ...options }) => json(await promote(tenant, session, name, to, options)),
  ),

  /** What a token for a branch's admin would depend on. */
  "branches.grant": forMainAdmin<{ name: string }>(({ branches }, _session, { name }) =>
    json({ grant: branches.peer(name).epoch }),
  ),

  // No route leads to these two: `main` sends them to its branches.
  "branch.load": forAdmin<{ stream: ReadableStream<Uint8Array> }>(async (tenant, session, { stream }) => {
    await restore(tenant, session, stream, "branch");
    return SUCCESS;
  }),

  "branch.offer": forAdmin<{ theirs?: string; since: number }>((tenant, _session, { theirs, since }) =>
    json(offerSchema(tenant, theirs, since)),
  ),
};
