import { SANDBOX_LIMITS } from "./limits.ts";

/**
 * The guest's side of the sandbox: a function that takes the host callback and returns the entry points. It runs once,
 * before any module, and keeps its own `parse` and `stringify`, so what it sends out is JSON whatever a module patches.
 *
 * The host answers `=` and a value, or `!` and an error. JSON has no raw line breaks, so they separate the parts of
 * what is returned.
 */
export const PRELUDE = String.raw`(native) => {
  "use strict";
  const { parse, stringify } = JSON;
  const { assign, keys } = Object;
  const { Error, TypeError, InternalError, Promise, String } = globalThis;
  const AsyncFunction = (async () => {}).constructor;
  const hostErrors = new WeakMap();
  const cut = (text) => text.length > ${SANDBOX_LIMITS.textLength} ? text.slice(0, ${SANDBOX_LIMITS.textLength - 1}) + "…" : text;

  const ask = (method) => (...args) => {
    const json = stringify(args);
    if (json?.[0] !== "[") throw new TypeError("The arguments of " + method + " are not JSON.");
    const answer = native(method, json);
    const body = parse(answer.slice(1));
    if (answer[0] === "=") return body;
    const error = assign(new Error(body.message), body.details);
    hostErrors.set(error, body.id);
    throw error;
  };

  const show = (value) => {
    try {
      return (typeof value === "object" && !(value instanceof Error) && stringify(value)) || String(value);
    } catch {
      return "[" + typeof value + "]";
    }
  };

  const log = ask("log");
  globalThis.console = {};
  for (const level of ["log", "info", "warn", "error", "debug"]) {
    console[level] = (...values) => void log(level, cut(values.map((value) => cut(show(value))).join(" ")));
  }

  // The engine's own generator is part of the snapshot, and would give every call the same numbers.
  Math.random = () => +native("random", "");

  const members = { db: {}, fetch: ask("fetch"), schedule: ask("schedule"), publish: ask("publish") };
  for (const name of ["create", "get", "list", "update", "delete", "aggregate"]) members.db[name] = ask("db." + name);

  const notSynchronous = (name) =>
    new TypeError('The function "' + name + '" is async or returns a promise. Functions must be synchronous: ctx.db answers at once, and ctx.fetch takes a callback.');

  return {
    names: (module) => stringify(keys(module).filter((name) => typeof module[name] === "function")),

    invoke(module, name, context) {
      const exported = module[name];
      if (typeof exported !== "function") throw new TypeError('The module exports no function "' + name + '".');
      if (exported instanceof AsyncFunction) throw notSynchronous(name);
      const ctx = assign(parse(context), members);
      const value = exported(ctx);
      if (value instanceof Promise || typeof value?.then === "function") throw notSynchronous(name);
      return (stringify(value) ?? "null") + "\n" + (stringify(ctx.record) ?? "");
    },

    describe(error) {
      const text = (value) => (typeof value === "string" ? cut(value) : undefined);
      return stringify({
        __proto__: null,
        message: text(error?.message) || cut(show(error)),
        stack: text(error?.stack),
        file: text(error?.fileName),
        internal: error instanceof InternalError,
        hostError: hostErrors.get(error),
      });
    },
  };
}`;
