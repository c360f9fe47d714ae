import type { QuartersError } from "@quarters/protocol";
import { useCallback, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { SessionUser } from "./credentials/session.ts";
import { stringify } from "./http/json.ts";
import type { ConnectionState, Quarters } from "./index.ts";
import type { AuthResource } from "./resources/auth.ts";
import type { LiveListQuery, Names, Selected } from "./types/query.ts";
import type { CollectionName } from "./types/schema.ts";

/** The result of `useLive`. */
export interface LiveResult<Item> {
  /** Empty until the first result, and while the server rejects the query. */
  records: Item[];
  isLoading: boolean;
  error: QuartersError | undefined;
}

/** The result of `useAuth`. */
export interface AuthResult extends Pick<AuthResource, "signUp" | "logIn" | "logOut"> {
  user: SessionUser | null;
}

const LOADING: LiveResult<never> = { records: [], isLoading: true, error: undefined };
const IDLE: LiveResult<never> = { ...LOADING, isLoading: false };

/**
 * A query's result, kept up to date while the component is mounted. Queries are compared by value, and null skips the
 * query.
 *
 * @example
 * const { records, isLoading, error } = useLive(app, "posts", { sort: "-created_at", limit: 20 });
 */
export function useLive<
  S,
  C extends CollectionName<S>,
  const Fields extends Names = never,
  const Expand extends Names = never,
  const Sort extends Names = never,
>(
  app: Quarters<S>,
  collection: C,
  query: LiveListQuery<S, C, Fields, Expand, Sort> | null = {},
): LiveResult<Selected<S, C, Fields, Expand>> {
  type Result = LiveResult<Selected<S, C, Fields, Expand>>;
  const text = stringify(query);
  // Depends on `text` rather than the query, which is a new object at each render.
  const source = useMemo(() => ({ app, collection, query }), [app, collection, text]);
  const [shown, setShown] = useState<{ source: object; result: Result }>();

  useEffect(() => {
    if (!source.query) return;
    const show = (records: Result["records"], error?: QuartersError): void =>
      setShown({ source, result: { records, isLoading: false, error } });
    const live = source.app
      .collection(source.collection)
      .live(source.query, show, { onError: (error) => show([], error) });
    return () => live.close();
  }, [source]);

  // Never show the records of a previous query.
  return shown?.source === source ? shown.result : query ? LOADING : IDLE;
}

/**
 * The account that is logged in, with `signUp`, `logIn` and `logOut`. On a server, `user` is null.
 *
 * @example
 * const { user, logIn, logOut } = useAuth(app);
 */
export function useAuth({ auth }: { auth: AuthResource }): AuthResult {
  const user = useSyncExternalStore(
    useCallback((onChange) => auth.onChange(onChange), [auth]),
    () => auth.user,
    () => null,
  );
  const actions = useMemo(
    () => ({ signUp: auth.signUp.bind(auth), logIn: auth.logIn.bind(auth), logOut: auth.logOut.bind(auth) }),
    [auth],
  );
  return { user, ...actions };
}

/**
 * The state of the client's socket.
 *
 * @example
 * const isOffline = useConnectionState(app) === "reconnecting";
 */
export function useConnectionState(app: Pick<Quarters, "connectionState" | "onConnectionChange">): ConnectionState {
  return useSyncExternalStore(
    app.onConnectionChange,
    () => app.connectionState,
    () => "disconnected",
  );
}
