import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { toast } from "./toasts.tsx";

export type Action<Input, Result = unknown> = UseMutationResult<Result, Error, Input>;

interface ActionOptions<Result> {
  /** The first key segment of each query to invalidate. */
  invalidates?: string[];
  /** The toast to show on success. */
  done?: string;
  onDone?(result: Result): void;
  /** For an action that has no form to show its error in. */
  toastErrors?: boolean;
}

/** A server mutation, with query invalidation and toasts. */
export function useAction<Input = void, Result = unknown>(
  run: (input: Input) => Promise<Result>,
  { invalidates = [], done, onDone, toastErrors }: ActionOptions<Result> = {},
): Action<Input, Result> {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: run,
    async onSuccess(result) {
      await Promise.all(invalidates.map((key) => queries.invalidateQueries({ queryKey: [key] })));
      if (done) toast(done);
      onDone?.(result);
    },
    onError(error) {
      if (toastErrors) toast(error.message, "danger");
    },
  });
}
