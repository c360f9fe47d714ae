import { type ReactNode, useSyncExternalStore } from "react";

const SHOWN_FOR = 5000;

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

/** Says briefly how something ended. */
export function toast(text: string, tone: "success" | "danger" = "success"): void {
  const id = ++count;
  update([...toasts.slice(-2), { id, text, tone }]);
  setTimeout(() => update(toasts.filter((shown) => shown.id !== id)), SHOWN_FOR);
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
