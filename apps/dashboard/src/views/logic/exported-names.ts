const EXPORT = /\bexport\s+(?:function|const|let|var)\s+([\w$]+)/g;

/** The exports that a regular expression finds in a module's source. Only suggestions: the server checks each name. */
export function exportedNames(source = ""): string[] {
  return [...new Set(Array.from(source.matchAll(EXPORT), ([, name = ""]) => name))];
}
