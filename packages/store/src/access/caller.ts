import type { User } from "@quarters/protocol";

/** Who is asking. With no user and no admin rights, it is an anonymous visitor. */
export interface Caller {
  isAdmin: boolean;
  user: User | null;
  /** Names the caller in the change log: `user:<uid>`, `key:<id>` or `system`. */
  actor: string;
}

/** Quarters itself. */
export const SYSTEM_CALLER: Caller = { isAdmin: true, user: null, actor: "system" };
