// The numbers in this folder are the manual's, written out, so that a limit that falls fails a test.
import { expect } from "vitest";
import type { Caller } from "../kit.ts";

export const KB = 1024;
export const MB = 1024 * KB;

export type Answer = Awaited<ReturnType<Caller["send"]>>;

export const times = <Value>(count: number, make: (at: number) => Value) =>
  Array.from({ length: count }, (_, at) => make(at));

/** An object of so many members: `f0`, `f1` and on. */
export const members = (count: number, make: (at: number) => unknown, prefix = "f") =>
  Object.fromEntries(times(count, (at) => [prefix + at, make(at)]));

export const text = (length: number) => "x".repeat(length);

/** One past the limit, and far past it. */
export const beyond = (most: number, far = most * 10) => [most + 1, far];

/** Matches the limit in a message, as a count or a size, and not as part of a longer number. */
export function naming(limit: number) {
  const spellings = [limit, limit.toLocaleString("en"), `${limit / KB} kB`, `${limit / MB} Mi?B`];
  return new RegExp(`(?<![\\d.])(${spellings.join("|")})(?!\\d)`);
}

/** The refusal's own words name the limit, and it does not send the oversized input back. */
export function expectRefusal(answer: Answer, status: number, limit: number | RegExp) {
  expect(answer.status, answer.text.slice(0, 500)).toBe(status);
  const { detail, errors = [] } = answer.body;
  const words = [detail, ...errors.map(({ message }: any) => message)].join("\n");
  expect(words).toMatch(typeof limit === "number" ? naming(limit) : limit);
  expect(answer.text.length).toBeLessThan(64 * KB);
}

export function expectSuccess(answer: Answer) {
  expect(answer.status, answer.text.slice(0, 500)).toBeLessThan(300);
  return answer.body;
}
