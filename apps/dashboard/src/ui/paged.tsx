import type { PagingResult } from "@quarters/sdk";
import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ErrorNotice, Loading } from "./states.tsx";

interface PagedProps<Item> {
  queryKey: unknown[];
  load(cursor: string | undefined): Promise<PagingResult<Item>>;
  /** The polling interval in milliseconds, for a list that changes on its own. */
  every?: number;
  children(items: Item[]): ReactNode;
}

/** A list that comes in pages, with its loading and error states and a button for more. */
export function Paged<Item>({ queryKey, load, every, children }: PagedProps<Item>): ReactNode {
  const query = useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam }) => load(pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
    refetchInterval: every,
  });
  return (
    <>
      {query.data && children(query.data.pages.flatMap((page) => page.data))}
      {query.error && <ErrorNotice error={query.error} onRetry={() => query.refetch()} />}
      {query.isPending && <Loading />}
      {query.hasNextPage && (
        <button
          type="button"
          className="button more"
          aria-busy={query.isFetchingNextPage}
          onClick={() => query.fetchNextPage()}
        >
          Show more
        </button>
      )}
    </>
  );
}
