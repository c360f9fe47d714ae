/** Lowercase words joined by single hyphens. */
export function isSlug(text: string): boolean {
  return text !== "" && !/[^a-z\d-]|^-|--|-$/.test(text);
}

/** A number from 0 to 100. It may have an exponent, since `String(0.0000001)` does. */
export function isPercentage(text: string): boolean {
  return /^\d+(?:\.\d+)?(?:e-\d+)?$/.test(text) && Number(text) <= 100;
}

/** Any JSON value. */
export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
