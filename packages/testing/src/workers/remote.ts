import { copyOut } from "./copy.ts";

/** A value, boxed so that promises leave it alone. */
export interface Held {
  value: unknown;
}

/** Does work in the object's own context, the only one where its storage and sockets may be touched. */
export type Enter = (work: (instance: object) => Promise<Held>) => Promise<Held>;

/** Where a path starts: at a value from an earlier step, or else at the instance. */
type Start = Promise<Held> | undefined;

const referents = new WeakMap<object, object>();
const isPromiseMethod = (key: PropertyKey): key is "then" | "catch" | "finally" =>
  key === "then" || key === "catch" || key === "finally";

async function follow(enter: Enter, start: Start, path: string[], args?: unknown[]): Promise<Held> {
  const held = start && (await start);
  return enter(async (instance) => {
    let owner: unknown;
    let value = held ? held.value : instance;
    for (const key of path) [owner, value] = [value, (value as Record<string, unknown> | undefined)?.[key]];
    if (!args) return { value: await value };
    if (typeof value !== "function") throw new TypeError(`The object has no method ${path.join(".")}`);
    const given = args.map((arg) => referents.get(arg as object) ?? arg);
    return { value: await Reflect.apply(value, owner, given) };
  });
}

function reveal(enter: Enter, { value }: Held): unknown {
  return copyOut(value, (live) => {
    const handle = handleOf(enter, Promise.resolve({ value: live }));
    referents.set(handle, live);
    return handle;
  });
}

function settle(enter: Enter, step: Promise<Held>, method: keyof Promise<unknown>, handlers: unknown[]): unknown {
  const result = step.then((held) => reveal(enter, held));
  return Reflect.apply(Reflect.get(result, method) as () => unknown, result, handlers);
}

/** A path that has not been followed yet. Awaiting it reads it, and calling it calls it. */
function member(enter: Enter, start: Start, path: string[]): unknown {
  return new Proxy(() => {}, {
    get(_, key) {
      if (typeof key === "symbol") return undefined;
      if (!isPromiseMethod(key)) return member(enter, start, [...path, key]);
      return (...handlers: unknown[]) => settle(enter, follow(enter, start, path), key, handlers);
    },
    apply: (_, __, args) => pending(enter, follow(enter, start, path, args)),
  });
}

/** A call under way, whose result's members can be used before it is awaited. */
function pending(enter: Enter, call: Promise<Held>): unknown {
  return new Proxy(
    {},
    {
      get(_, key) {
        if (typeof key === "symbol") return undefined;
        if (!isPromiseMethod(key)) return member(enter, call, [key]);
        return (...handlers: unknown[]) => settle(enter, call, key, handlers);
      },
    },
  );
}

/** Stands for the instance, or for a live value in it. It is no promise, so it can be returned from an async function. */
export function handleOf(enter: Enter, start?: Start, own: object = {}): object {
  return new Proxy(own, {
    get(_, key) {
      if (typeof key === "symbol") return Reflect.get(own, key);
      return key === "then" ? undefined : member(enter, start, [key]);
    },
  });
}
