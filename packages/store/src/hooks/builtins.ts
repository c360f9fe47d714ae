import { own } from "@quarters/schema";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../request/context.ts";
import { splitWords } from "../search/words.ts";
import { sql } from "../sql/fragment.ts";

const SLUG_LENGTH = 100;
/** The highest sequential suffix. Later ones are random, so that a popular title does not cost one query per use. */
const MAX_NUMERIC_SUFFIX = 50;

type Builtin = (context: Context, table: Table, record: Record<string, unknown>) => void;

const generateSlug: Builtin = ({ database }, table, record) => {
  const column = table.find("slug");
  const source = [own(record, "title"), own(record, "name")].find((text) => typeof text === "string" && text.trim());
  if (!column || record.slug || typeof source !== "string") return;
  const { preset, pattern, validate, max = SLUG_LENGTH } = column.field;
  const words = splitWords(source.slice(0, 1000).replace(/['’]/g, "")).map((word) =>
    word.replaceAll(" ", "").normalize(),
  );
  // A field that has a format almost certainly expects ASCII.
  const isAscii = Boolean(preset ?? pattern ?? validate?.regex);
  const kept = words.map((word) => (isAscii ? word.replace(/[^a-z\d]/g, "") : word)).filter((word) => word !== "");
  const letters = [...(kept.join("-") || table.entity.collection.toLowerCase().replaceAll("_", "-"))];
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : `-${count <= MAX_NUMERIC_SUFFIX ? count : crypto.randomUUID().slice(0, 8)}`;
    const slug =
      letters
        .slice(0, Math.max(1, Math.min(max, SLUG_LENGTH) - suffix.length))
        .join("")
        .replace(/-$/, "") + suffix;
    const isOther = sql`${table.id.sql} != ${String(record[table.id.name])}`;
    const live = table.entity.softDelete ? sql`AND deleted = 0` : sql``;
    const isTaken = sql`EXISTS (SELECT 1 FROM ${table.sql} WHERE ${column.collate(column.sql)} = ${slug} AND ${isOther} ${live})`;
    if (database.holds(isTaken)) continue;
    record.slug = slug;
    return;
  }
};

const updateModifiedAt: Builtin = (_context, table, record) => {
  const type = table.find("modifiedAt")?.field.type;
  if (type) record.modifiedAt = new Date().toISOString().slice(0, type === "date" ? 10 : undefined);
};

/** Built-in before-hooks, which need no `functions` module. An exported function of the same name overrides one. */
export const BUILTIN_HOOKS: Record<string, Builtin> = { generateSlug, updateModifiedAt };
