import { createHash } from "node:crypto";

/** A whole number from 0 to just under `bound`. */
export type Random = (bound: number) => number;

/** Each name has a sequence of its own, so that one user of a seed does not shift another's choices. */
export function seeded(seed: number, name: string): Random {
  let drawn = 0;
  return (bound) => createHash("sha256").update(`${seed}/${name}/${drawn++}`).digest().readUInt32BE() % bound;
}
