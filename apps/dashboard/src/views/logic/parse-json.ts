import { readJson } from "../../ui/exact-json.ts";

/** Parses JSON typed into the field named `what`. Returns undefined for blank text. */
export function parseJson(text: string, what: string): unknown {
  try {
    return text.trim() === "" ? undefined : readJson(text);
  } catch (error) {
    throw new Error(`${what} must be JSON: ${(error as Error).message}`);
  }
}
