import type { Input } from "./input.ts";

const MAX_TYPES = 100;
const MEDIA_RANGE = /^[a-z\d][\w!#$&^.+-]*\/(\*|[a-z\d][\w!#$&^.+-]*)$/;

/** The media types that a `file` field takes: one, or a list. */
export function readAccept(input: Input): string[] | undefined {
  if (!input.isPresent) return undefined;
  const items = typeof input.value === "string" ? [input] : input.list(MAX_TYPES);
  if (Array.isArray(input.value) && items.length === 0) input.fault("required", "must list at least one media type");
  return items.flatMap((item) => {
    const type = item.text(255)?.toLowerCase();
    if (type === undefined || MEDIA_RANGE.test(type)) return type ?? [];
    return item.fault("type", 'must be a media type, such as "application/pdf" or "image/*"') ?? [];
  });
}
