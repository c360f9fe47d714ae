import type { NewBranch, SchemaResult, Success } from "@quarters/protocol";
import type { Restorer } from "../backups/restore.ts";
import { type Command, type RouteCommands, routeCommands, SUCCESS } from "../core/command.ts";
import type { NewKey } from "../core/wire.ts";
import type { PeerCommands } from "./branches.ts";
import { offerSchema, type PromoteDeps, type PromoteOptions, promote } from "./promote.ts";

interface Deps extends PromoteDeps {
  restorer: Restorer;
}

export type BranchCommands = RouteCommands<"branches.list" | "branches.remove"> &
  PeerCommands & {
    "branches.create": Command<{ branch: NewBranch; keys: NewKey[] }, Success>;
    "branches.promote": Command<PromoteOptions & { name: string; to: string }, SchemaResult>;
    /** What a token for a branch's admin would depend on. */
    "branches.grant": Command<{ name: string }, { grant: string }>;
  };

export function branchCommands(deps: Deps): BranchCommands {
  const { branches, restorer } = deps;
  return {
    ...routeCommands({
      "branches.list": () => ({ data: branches.list() }),

      "branches.remove": async ({ name }) => {
        await branches.remove(name);
        return SUCCESS;
      },
    }),

    "branches.create": {
      access: "mainAdmin",
      async run({ branch, keys }, session) {
        await branches.create(session, branch, keys);
        return SUCCESS;
      },
    },

    "branches.promote": {
      access: "mainAdmin",
      run: ({ name, to, ...options }, session) => promote(deps, session, name, to, options),
    },

    "branches.grant": { access: "mainAdmin", run: ({ name }) => ({ grant: branches.epochOf(name) }) },

    "branch.load": {
      access: "admin",
      async run({ stream }, session) {
        await restorer.restore(session, stream, "branch");
        return SUCCESS;
      },
    },

    "branch.offer": { access: "admin", run: ({ theirs, since }) => offerSchema(deps, theirs, since) },
  };
}
