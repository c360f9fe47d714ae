import { QuartersError } from "@quarters/sdk";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";

export function Loading(): ReactNode {
  return (
    <p className="state loading" role="status">
      <span className="spinner" /> Loading…
    </p>
  );
}

export function Empty({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="state">
      <strong>{title}</strong>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}

/** An error, with each of its faults where it has several. */
export function Failure({ error, onRetry }: { error: Error; onRetry?(): void }): ReactNode {
  const faults = error instanceof QuartersError && error.errors.length > 1 ? error.errors : [];
  return (
    <div className="notice danger" role="alert">
      {faults.length === 0 ? (
        <p>{error.message}</p>
      ) : (
        <ul>
          {faults.map(({ field, message }) => (
            <li key={field + message}>{message}</li>
          ))}
        </ul>
      )}
      {onRetry && (
        <button type="button" className="button" onClick={onRetry}>
          Try again
        </button>
      )}
    </div>
  );
}

/** The loading and error states of a query, and else what `children` makes of its data. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failure error={query.error} onRetry={() => query.refetch()} /> : <Loading />;
}
