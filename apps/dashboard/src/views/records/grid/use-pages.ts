import { useQueries, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { Row } from "../model.ts";
import { useScope } from "../scope.ts";
import type { Criteria } from "./criteria.ts";

const PAGE = 100;
/** A debounce, so that pages that the scrollbar is only dragged across are not requested. */
const DEBOUNCE_MS = 40;

interface Slice {
  rows: Row[];
  next: string | null;
}

export interface Pages {
  rowAt(index: number): Row | undefined;
  error: Error | undefined;
}

/**
 * Loads the pages around the rows from `first` to `last`. Others are dropped, so neither memory nor the cost of a
 * reload grows with the distance scrolled. A page uses the previous page's cursor, and an offset only after a jump.
 */
export function usePages(collection: string, criteria: Criteria, first: number, last: number): Pages {
  const { app, key } = useScope();
  const queries = useQueryClient();
  const keyOf = (page: number): unknown[] => [...key, "grid", collection, criteria.key, page];
  const [from, to] = [Math.floor(Math.max(0, first - PAGE / 2) / PAGE), Math.floor((last + PAGE / 2) / PAGE)];
  const [wanted, setWanted] = useState([0]);
  useEffect(() => {
    const timer = setTimeout(() => setWanted(Array.from({ length: to - from + 1 }, (_, at) => from + at)), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [from, to]);

  const load = async (page: number): Promise<Slice> => {
    const before = queries.getQueryState<Slice>(keyOf(page - 1));
    let next = (!before?.isInvalidated && before?.data?.next) || null;
    const rows: Row[] = [];
    // A response ends early when its records are large.
    do {
      const start = next ? { cursor: next } : { offset: page * PAGE };
      const answer = await app.collection(collection).list({ ...criteria.query, ...start, limit: PAGE - rows.length });
      rows.push(...answer.data);
      next = answer.next;
    } while (next && rows.length < PAGE);
    return { rows, next };
  };
  const results = useQueries({
    queries: wanted.map((page) => ({ queryKey: keyOf(page), queryFn: () => load(page), gcTime: 5000 })),
  });
  return {
    rowAt: (index) => results[wanted.indexOf(Math.floor(index / PAGE))]?.data?.rows[index % PAGE],
    error: results.find(({ error }) => error)?.error ?? undefined,
  };
}
