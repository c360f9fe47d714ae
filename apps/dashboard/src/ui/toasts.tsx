import { type ReactNode, useSyncExternalStore } from "react";

const TOAST_DURATION_MS = 5000;

let toasts: { id: number; text: string; tone: string }[] = [];
let count = 0;
const listeners = new Set<() => void>();

function update(next: typeof toasts): void {
  toasts = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Shows a brief success or failure message. */
export function toast(text: string, tone: "success" | "danger" = "success"): void {
  const id = ++count;
  update([...toasts.slice(-2), { id, text, tone }]);
  setTimeout(() => update(toasts.filter((shown) => shown.id !== id)), TOAST_DURATION_MS);
}

export function Toasts(): ReactNode {
  return (
    <div className="toasts" role="status">
      {useSyncExternalStore(subscribe, () => toasts).map(({ id, text, tone }) => (
        <p key={id} className={`notice ${tone}`}>
          {text}
        </p>
      ))}
    </div>
  );
}
