const isBytes = (value: object): boolean => value instanceof ArrayBuffer || ArrayBuffer.isView(value);

/**
 * Copies data out of an object. Anything that is not plain data, such as a socket or a cursor, goes through `toHandle`.
 */
export function copyOut(
  value: unknown,
  toHandle: (live: object) => unknown,
  seen = new Map<object, unknown>(),
): unknown {
  if (Object(value) !== value) return value;
  const source = value as object;
  if (seen.has(source)) return seen.get(source);
  const copy = (part: unknown): unknown => copyOut(part, toHandle, seen);
  const start = <Copy>(empty: Copy): Copy => {
    seen.set(source, empty);
    return empty;
  };

  if (source instanceof Map) {
    const map = start(new Map());
    for (const [key, item] of source) map.set(copy(key), copy(item));
    return map;
  }
  if (source instanceof Set) {
    const set = start(new Set());
    for (const item of source) set.add(copy(item));
    return set;
  }
  if (isBytes(source) || [Date, RegExp, Error].some((type) => source instanceof type)) return structuredClone(source);
  if (!Array.isArray(source) && ![Object.prototype, null].includes(Object.getPrototypeOf(source)))
    return toHandle(source);

  const result = start(Array.isArray(source) ? [] : {});
  for (const [key, item] of Object.entries(source)) {
    // Assigning to a key named `__proto__` would set the prototype.
    Object.defineProperty(result, key, { value: copy(item), enumerable: true, writable: true, configurable: true });
  }
  return result;
}
