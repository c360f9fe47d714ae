import type { User } from "@quarters/protocol";

/** Who makes a request. A caller with no user and no admin rights is anonymous. */
export interface Caller {
  isAdmin: boolean;
  user: User | null;
  /** Identifies the caller in the change log: `user:<uid>`, `key:<id>` or `system`. */
  actor: string;
}

/** The caller for work that Quarters does itself. */
export const SYSTEM_CALLER: Caller = { isAdmin: true, user: null, actor: "system" };
