import type { HookContext } from "./quarters.gen.ts";

export function trimTitle({ record }: HookContext<"tasks">): void {
  // A before-hook runs ahead of validation, so the title may be anything.
  if (typeof record.title === "string") record.title = record.title.trim();
}
