/** Whether a page of this origin may call a tenant whose `cors.origins` is `allowed`. */
export function isAllowedOrigin(allowed: string[] | null, origin: string): boolean {
  const matches = (entry: string): boolean => {
    const [scheme, domain] = entry.split("://*");
    if (domain === undefined) return entry === "*" || entry === origin;
    return origin.startsWith(`${scheme}://`) && origin.endsWith(domain);
  };
  return allowed?.some(matches) ?? true;
}
