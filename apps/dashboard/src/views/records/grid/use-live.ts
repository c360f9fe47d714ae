import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useScope } from "../scope.ts";

/** The least time between two reloads, however busy the collection is. */
const REST = 400;

/** Reloads what is on screen whenever the collection changes, and tells whether changes are being heard. */
export function useLive(collection: string): boolean {
  const { app, key } = useScope();
  const queries = useQueryClient();
  const [isLive, setLive] = useState(false);
  useEffect(() => {
    const queryKey = [...key, "grid", collection];
    let [isOpen, isStale, isReloading, isRefused] = [true, false, false, false];
    const reload = async (): Promise<void> => {
      isStale = true;
      if (isReloading) return;
      isReloading = true;
      while (isStale && isOpen) {
        // A first load that is under way is not started again, and may have been read before the change.
        isStale = queries.isFetching({ queryKey }) > 0;
        await queries.invalidateQueries({ queryKey });
        await new Promise((resolve) => setTimeout(resolve, REST));
      }
      isReloading = false;
    };
    const onReset = (): void => {
      queries.invalidateQueries({ queryKey: ["schema"] });
      reload();
    };
    const onError = (): void => {
      isRefused = true;
      setLive(false);
    };
    const changes = app.collection(collection).subscribe({}, reload, { onReset, onError });
    changes.ready.then(
      () => {
        setLive(true);
        return reload();
      },
      // `onError` has heard of a refusal.
      () => {},
    );
    const stopListening = app.onConnectionChange((state) => setLive(state === "connected" && !isRefused));
    return () => {
      isOpen = false;
      stopListening();
      changes.close();
    };
  }, [app, key, collection, queries]);
  return isLive;
}
