import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { toast } from "./toasts.tsx";

export type Action<Input, Result = unknown> = UseMutationResult<Result, Error, Input>;

interface ActionOptions<Result> {
  /** The first parts of the keys of the queries that it makes stale. */
  refreshes?: string[];
  /** Shown once it has worked. */
  done?: string;
  onDone?(result: Result): void;
  /** For an action that has no form to show its error in. */
  toastErrors?: boolean;
}

/** A change on the server. */
export function useAction<Input = void, Result = unknown>(
  run: (input: Input) => Promise<Result>,
  { refreshes = [], done, onDone, toastErrors }: ActionOptions<Result> = {},
): Action<Input, Result> {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: run,
    async onSuccess(result) {
      await Promise.all(refreshes.map((key) => queries.invalidateQueries({ queryKey: [key] })));
      if (done) toast(done);
      onDone?.(result);
    },
    onError(error) {
      if (toastErrors) toast(error.message, "danger");
    },
  });
}
