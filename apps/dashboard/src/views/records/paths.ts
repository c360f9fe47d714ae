import type { CollectionSchema } from "@quarters/sdk";

/** No record's id starts with `_`. */
export const NEW_RECORD = "_new";

/** The URL path of a record, or of the grid if there is no id. Both keep the grid's filter and sort. */
export function recordPath({ collection }: CollectionSchema, id?: string, search = location.search): string {
  return `/${collection}${id === undefined ? "" : `/${encodeURIComponent(id)}`}${search}`;
}

/** Read from the raw URL, since the router decodes only some escapes and an id may hold `/` or `%`. */
export function openRecordId(): string | undefined {
  const segment = /\/records\/[^/]+\/([^/]+)/.exec(location.pathname)?.[1];
  try {
    return segment && decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
