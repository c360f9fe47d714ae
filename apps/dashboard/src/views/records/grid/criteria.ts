import type { CollectionSchema } from "@quarters/sdk";
import { useMemo } from "react";
import { useLocation } from "wouter";
import { useSearch } from "wouter/use-browser-location";
import { columnsOf, searchFor } from "../model.ts";
import { type Condition, filterOf, readCondition, writeCondition } from "./conditions.ts";

interface Choices {
  words: string;
  /** A field name, prefixed with `-` for descending order. Empty for the default order. */
  sort: string;
  conditions: Condition[];
  showsDeleted: boolean;
}

export interface GridQuery {
  where?: Record<string, unknown>;
  search?: string;
  sort?: string;
  deleted?: "only";
}

export interface Criteria extends Choices {
  query: GridQuery;
  /** Differs whenever the query does. */
  key: string;
  set(changes: Partial<Choices>): void;
}

function read(search: string): Choices {
  const params = new URLSearchParams(search);
  return {
    words: params.get("search") ?? "",
    sort: params.get("sort") ?? "",
    conditions: params.getAll("where").flatMap(readCondition),
    showsDeleted: params.has("deleted"),
  };
}

function write({ words, sort, conditions, showsDeleted }: Choices): string {
  const params = new URLSearchParams(conditions.map((condition) => ["where", writeCondition(condition)]));
  if (words) params.set("search", words);
  if (sort) params.set("sort", sort);
  if (showsDeleted) params.set("deleted", "only");
  return params.size > 0 ? `?${params}` : "";
}

function queryOf(schema: CollectionSchema, { words, sort, conditions, showsDeleted }: Choices): GridQuery {
  const { search, where } = searchFor(schema, words);
  const fields = columnsOf(schema, true);
  const filters = [...conditions.map((condition) => filterOf(condition, fields)), ...(where ? [where] : [])];
  // ULIDs put the newest first from an index, where `-created_at` would sort the whole collection for each page.
  const hasUlids = schema.fields.find(({ name }) => name === schema.idColumn)?.type === undefined;
  return {
    where: filters.length > 0 ? { $and: filters } : undefined,
    search,
    sort: sort || (hasUlids && !search ? `-${schema.idColumn}` : undefined),
    deleted: showsDeleted ? "only" : undefined,
  };
}

/** The grid's search, filter and sort, which live in the URL. */
export function useCriteria(schema: CollectionSchema): Criteria {
  const key = useSearch();
  const [, navigate] = useLocation();
  return useMemo(() => {
    const choices = read(key);
    const set = (changes: Partial<Choices>): void =>
      navigate(`~${location.pathname}${write({ ...read(location.search), ...changes })}`, {
        replace: Object.keys(changes).join() === "words",
      });
    return { ...choices, key, query: queryOf(schema, choices), set };
  }, [schema, key, navigate]);
}
