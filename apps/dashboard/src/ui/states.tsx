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

/** Shows an error, as a list if it has several field errors. */
export function ErrorNotice({ error, onRetry }: { error: Error; onRetry?(): void }): ReactNode {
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

/** Renders a query's loading or error state, or else `children` with its data. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <ErrorNotice error={query.error} onRetry={() => query.refetch()} /> : <Loading />;
}
