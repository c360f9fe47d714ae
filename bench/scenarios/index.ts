import type { Scenario } from "../types.ts";
import { aggregate } from "./aggregate.ts";
import { batch } from "./batch.ts";
import { create } from "./create.ts";
import { expand } from "./expand.ts";
import { list } from "./list.ts";
import { read } from "./read.ts";
import { search } from "./search.ts";

/** These run on the tenant of `catalog.ts`, and have no floor. */
export const CATALOG_SCENARIOS: Scenario[] = [expand, search, aggregate, batch];

/** Those that write come last, so that the others see the stated number of rows. */
export const SCENARIOS: Scenario[] = [read, list, create, ...CATALOG_SCENARIOS];
