export { decodeResponse, type ProxyFetchClientOptions, proxyFetchDO } from "./client.ts";
export { refusalOf } from "./guard.ts";
export { DEFAULT_LIMITS, MAX_BATCH, MAX_BODY_BYTES, type ProxyFetchLimits } from "./limits.ts";
export { ProxyFetchDO } from "./proxy-fetch-do.ts";
export type * from "./types.ts";
