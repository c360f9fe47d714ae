import type { Scenario } from "../types.ts";
import { create } from "./create.ts";
import { list } from "./list.ts";
import { read } from "./read.ts";

/** Those that write come last, so that the others see the stated number of rows. */
export const SCENARIOS: Scenario[] = [read, list, create];
