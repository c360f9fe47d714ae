type Method = (...args: unknown[]) => unknown;

/** Creates members on first use. `await` and `JSON.stringify` probe for `then` and `toJSON`, and must find none. */
function onDemand<Member>(make: (name: string) => Member): Record<string, Member> {
  return new Proxy({} as Record<string, Member>, {
    get(made, name) {
      if (typeof name === "symbol" || name === "then" || name === "toJSON" || name in made)
        return Reflect.get(made, name);
      made[name] = make(name);
      return made[name];
    },
  });
}

/** A proxy for resources whose methods all return promises. It loads them on the first call. */
export function lazyResources<Resources>(load: () => Promise<Resources>): Resources {
  let loaded: Record<string, Record<string, Method> | undefined> | undefined;
  const call = async (name: string, method: string, args: unknown[]): Promise<unknown> => {
    loaded ??= (await load()) as NonNullable<typeof loaded>;
    const resource = loaded[name];
    if (!resource?.[method]) throw new TypeError(`${name}.${method} is not a function`);
    return resource[method](...args);
  };
  return onDemand((name) =>
    onDemand<Method>(
      (method) =>
        (...args) =>
          call(name, method, args),
    ),
  ) as Resources;
}
