/** A token's times, in seconds. They only tell when to renew it, so nothing is verified. */
export function timesOf(token: string): { exp?: number; iat?: number } {
  try {
    return { ...JSON.parse(atob((token.split(".")[1] as string).replaceAll("-", "+").replaceAll("_", "/"))) };
  } catch {
    return {};
  }
}
