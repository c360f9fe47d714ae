import type { QuartersError } from "@quarters/protocol";
import { useCallback, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { SessionUser } from "./credentials/session.ts";
import { stringify } from "./http/json.ts";
import type { ConnectionState, Quarters } from "./index.ts";
import type { AuthResource } from "./resources/auth.ts";
import type { LiveListQuery, Names, Selected } from "./types/query.ts";
import type { CollectionName } from "./types/schema.ts";

/** What `useLive` gives. */
export interface LiveResult<Item> {
  /** Empty until the first result, and while the query is refused. */
  records: Item[];
  isLoading: boolean;
  error: QuartersError | undefined;
}

/** What `useAuth` gives. */
export interface AuthResult extends Pick<AuthResource, "signUp" | "logIn" | "logOut"> {
  user: SessionUser | null;
}

const LOADING: LiveResult<never> = { records: [], isLoading: true, error: undefined };
const IDLE: LiveResult<never> = { ...LOADING, isLoading: false };

/**
 * A query's result, kept right while the component is mounted. Queries are compared by value, and null asks nothing.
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
  // `text` stands for the query, which is a new object at each render.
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

  // The records of an earlier query are never shown as this one's.
  return shown?.source === source ? shown.result : query ? LOADING : IDLE;
}

/**
 * The account that is logged in, and the ways to change that. On a server, `user` is null.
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
