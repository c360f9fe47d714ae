const TOKEN = /--[^\n]*|\/\*[\s\S]*?\*\/|'(?:[^']|'')*'|::\s*\w+|"[^"]+"|\d[\w.]*|[A-Za-z_]\w*/g;

/** Renames a column in a CHECK. Strings, casts, calls and typed literals such as `date '…'` are not columns. */
export function renameInCheck(expression: string, from: string, to: string): string {
  return expression.replace(TOKEN, (token, at: number) => {
    const isColumn = token === `"${from}"` || token.toLowerCase() === from.toLowerCase();
    // Quoted, since the new name may be a keyword.
    return isColumn && !/^\s*[('.]/.test(expression.slice(at + token.length)) ? `"${to}"` : token;
  });
}
