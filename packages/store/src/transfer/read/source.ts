import { type FieldError, formatBytes, LIMITS, type QuartersError } from "@quarters/protocol";
import { fileError } from "../errors.ts";

/** A cell of a CSV file. It is null when it is empty and unquoted. */
export type Cell = string | null;

/** Receives the rows of a file, in order. */
export interface Sink {
  record(line: number, data: unknown): void;
  refuse(line: number, errors: FieldError[]): void;
  /** Holds back a row that is ambiguous until the rest of the file has been read. */
  hold(line: number, cells: Cell[]): void;
}

/** Parses one file format from pieces of text, which may be split anywhere. */
export interface Source {
  push(text: string, isLast: boolean): void;
  /** Parses a row that was held back, once the whole file has been read. */
  release?(line: number, cells: Cell[]): unknown;
}

/** A row's text may be longer than its record, because of quotes and escapes. */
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
