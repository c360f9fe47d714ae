import { type FieldError, formatBytes, LIMITS, type QuartersError } from "@quarters/protocol";
import { fileError } from "../errors.ts";

/** A cell of a CSV file. It is null when nothing stands in it, not even quotes. */
export type Cell = string | null;

/** Takes the rows of a file, in its order. */
export interface Sink {
  record(line: number, data: unknown): void;
  refuse(line: number, errors: FieldError[]): void;
  /** Keeps a row that only the rest of the file can tell how to read. */
  hold(line: number, cells: Cell[]): void;
}

/** Reads one format, from pieces of text that may end anywhere. */
export interface Source {
  push(text: string, isLast: boolean): void;
  /** The record of a row that was held, once the whole file has been seen. */
  release?(line: number, cells: Cell[]): unknown;
}

/** A row's text may be longer than its record, by its quotes and escapes. */
export const MAX_ROW_CHARACTERS = 2 * LIMITS.bodyBytes;

export function rowTooLong(line: number): QuartersError {
  const message = `The row does not end within ${formatBytes(MAX_ROW_CHARACTERS)}. A quote may have been left open`;
  return fileError(line, "too_large", message);
}

const LINE_END = /\r\n?|\n/g;

export function countLineEnds(text: string): number {
  let count = 0;
  for (LINE_END.lastIndex = 0; LINE_END.test(text); ) count++;
  return count;
}
