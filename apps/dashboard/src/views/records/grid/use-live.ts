import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useScope } from "../scope.ts";

/** The minimum time between two reloads, however often the collection changes. */
const MIN_RELOAD_INTERVAL_MS = 400;

/** Reloads what is on screen whenever the collection changes. Returns whether the subscription is live. */
export function useLive(collection: string): boolean {
  const { app, key } = useScope();
  const queries = useQueryClient();
  const [isLive, setLive] = useState(false);
  useEffect(() => {
    const queryKey = [...key, "grid", collection];
    let [isOpen, isStale, isReloading, isRejected] = [true, false, false, false];
    const reload = async (): Promise<void> => {
      isStale = true;
      if (isReloading) return;
      isReloading = true;
      while (isStale && isOpen) {
        // Invalidation does not restart an initial load in flight, which may have read the data before the change.
        isStale = queries.isFetching({ queryKey }) > 0;
        await queries.invalidateQueries({ queryKey });
        await new Promise((resolve) => setTimeout(resolve, MIN_RELOAD_INTERVAL_MS));
      }
      isReloading = false;
    };
    const onReset = (): void => {
      queries.invalidateQueries({ queryKey: ["schema"] });
      reload();
    };
    const onError = (): void => {
      isRejected = true;
      setLive(false);
    };
    const changes = app.collection(collection).subscribe({}, reload, { onReset, onError });
    changes.ready.then(
      () => {
        setLive(true);
        return reload();
      },
      // Already handled by `onError`.
      () => {},
    );
    const stopListening = app.onConnectionChange((state) => setLive(state === "connected" && !isRejected));
    return () => {
      isOpen = false;
      stopListening();
      changes.close();
    };
  }, [app, key, collection, queries]);
  return isLive;
}
