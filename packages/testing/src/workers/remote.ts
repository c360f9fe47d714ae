import { copyOut } from "./copy.ts";

/** A value, boxed so that a promise does not unwrap it if it is thenable. */
export interface Boxed {
  value: unknown;
}

/** Does work in the object's own context, the only one where its storage and sockets may be touched. */
export type RunInObject = (work: (instance: object) => Promise<Boxed>) => Promise<Boxed>;

/** Where a path starts: at a value from an earlier step, or else at the instance. */
type Start = Promise<Boxed> | undefined;

const referents = new WeakMap<object, object>();
const isPromiseMethod = (key: PropertyKey): key is "then" | "catch" | "finally" =>
  key === "then" || key === "catch" || key === "finally";

async function resolvePath(runInObject: RunInObject, start: Start, path: string[], args?: unknown[]): Promise<Boxed> {
  const boxed = start && (await start);
  return runInObject(async (instance) => {
    let owner: unknown;
    let value = boxed ? boxed.value : instance;
    for (const key of path) [owner, value] = [value, (value as Record<string, unknown> | undefined)?.[key]];
    if (!args) return { value: await value };
    if (typeof value !== "function") throw new TypeError(`The object has no method ${path.join(".")}`);
    const given = args.map((arg) => referents.get(arg as object) ?? arg);
    return { value: await Reflect.apply(value, owner, given) };
  });
}

function unbox(runInObject: RunInObject, { value }: Boxed): unknown {
  return copyOut(value, (live) => {
    const handle = handleOf(runInObject, Promise.resolve({ value: live }));
    referents.set(handle, live);
    return handle;
  });
}

function chainResult(
  runInObject: RunInObject,
  step: Promise<Boxed>,
  method: keyof Promise<unknown>,
  handlers: unknown[],
): unknown {
  const result = step.then((boxed) => unbox(runInObject, boxed));
  return Reflect.apply(Reflect.get(result, method) as () => unknown, result, handlers);
}

/** A lazy property path. Awaiting it reads the value, and calling it calls the method. */
function member(runInObject: RunInObject, start: Start, path: string[]): unknown {
  return new Proxy(() => {}, {
    get(_, key) {
      if (typeof key === "symbol") return undefined;
      if (!isPromiseMethod(key)) return member(runInObject, start, [...path, key]);
      return (...handlers: unknown[]) => chainResult(runInObject, resolvePath(runInObject, start, path), key, handlers);
    },
    apply: (_, __, args) => pending(runInObject, resolvePath(runInObject, start, path, args)),
  });
}

/** A pending call, whose result's members can be used before it is awaited. */
function pending(runInObject: RunInObject, call: Promise<Boxed>): unknown {
  return new Proxy(
    {},
    {
      get(_, key) {
        if (typeof key === "symbol") return undefined;
        if (!isPromiseMethod(key)) return member(runInObject, call, [key]);
        return (...handlers: unknown[]) => chainResult(runInObject, call, key, handlers);
      },
    },
  );
}

/** A proxy for the instance, or for a live value in it. It is not thenable, so an async function can return it. */
export function handleOf(runInObject: RunInObject, start?: Start, own: object = {}): object {
  return new Proxy(own, {
    get(_, key) {
      if (typeof key === "symbol") return Reflect.get(own, key);
      return key === "then" ? undefined : member(runInObject, start, [key]);
    },
  });
}
