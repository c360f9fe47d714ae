const EXPORT = /\bexport\s+(?:function|const|let|var)\s+([\w$]+)/g;

/** The exports that are plain to see in a module's source. They are only suggestions: the server checks each name. */
export function exportedNames(source = ""): string[] {
  return [...new Set(Array.from(source.matchAll(EXPORT), ([, name = ""]) => name))];
}
