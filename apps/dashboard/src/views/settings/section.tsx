import "./settings.css";
import type { Settings, SettingsChanges } from "@quarters/sdk";
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type ReactNode, useId } from "react";
import { useApp } from "../../session/session.ts";
import { type Action, useAction } from "../../ui/action.ts";
import { withoutFieldErrors } from "../../ui/field-errors.ts";
import { ErrorNotice } from "../../ui/states.tsx";

export function useSettings(): UseQueryResult<Settings> {
  const app = useApp();
  // Not cached, since each form initializes its state from the first data that it gets.
  return useQuery({ queryKey: ["settings"], queryFn: () => app.admin.settings.get(), gcTime: 0 });
}

export function useSave(changes: SettingsChanges, onDone?: (saved: Settings) => void): Action<void> {
  const app = useApp();
  return useAction(() => app.admin.settings.update(changes), { invalidates: ["settings"], done: "Saved", onDone });
}

interface SectionProps {
  title: string;
  description: string;
  save: Action<void>;
  /** The settings whose errors its fields show. */
  paths: string[];
  disabled?: boolean;
  children: ReactNode;
}

/** A group of settings that is saved on its own. */
export function Section({ title, description, save, paths, disabled, children }: SectionProps): ReactNode {
  const id = useId();
  const { error } = withoutFieldErrors(save, paths);
  return (
    <form
      className="card settings-section"
      aria-labelledby={id}
      onSubmit={(event) => {
        event.preventDefault();
        if (!save.isPending) save.mutate();
      }}
    >
      <div>
        <h2 id={id}>{title}</h2>
        <p className="muted">{description}</p>
      </div>
      <div className="stack">
        {children}
        {error && <ErrorNotice error={error} />}
        <button type="submit" className="button" disabled={disabled} aria-busy={save.isPending}>
          Save
        </button>
      </div>
    </form>
  );
}
