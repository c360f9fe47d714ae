import { readJson } from "../../ui/exact-json.ts";

/** Reads JSON that was typed into the field named `what`. Nothing typed gives undefined. */
export function parseJson(text: string, what: string): unknown {
  try {
    return text.trim() === "" ? undefined : readJson(text);
  } catch (error) {
    throw new Error(`${what} must be JSON: ${(error as Error).message}`);
  }
}
