/** Which page of an admin's list to get. */
export interface PagingOptions {
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string | null;
}

/** One page of an admin's list. */
export interface PagingResult<Item> {
  data: Item[];
  next: string | null;
}
