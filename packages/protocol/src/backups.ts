import type { KeyKind } from "./identity.ts";

/** One backup of a branch. */
export interface Backup {
  id: string;
  kind: "manual" | "scheduled" | "uploaded";
  /** The instant that it shows, or the time of its upload. */
  created_at: string;
  /** Its size, without its files. */
  bytes: number;
}

/** What `POST /admin/branches` takes. */
export interface NewBranch {
  name: string;
  /** Copies the records and accounts of `main` as well as its schema. */
  copyData?: boolean;
  /** Seconds without use after which the branch is erased. */
  ttl?: number;
}

export interface Branch {
  name: string;
  created_at: string;
  ttl: number | null;
}

/** The answer to `POST /admin/branches`. The keys are shown only here. */
export interface CreatedBranch {
  name: string;
  keys: Record<KeyKind, string>;
}
