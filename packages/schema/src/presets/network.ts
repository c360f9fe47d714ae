const OCTET = /^(?:0|[1-9]\d{0,2})$/;
const HEXTET = /^[\da-f]{1,4}$/i;
const MAILBOX_WORD = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;
const DOMAIN_LABEL = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}\u00b7\u30fb\p{Join_Control}-]{0,62}(?<!-)$/u;

/** An unquoted mailbox at a dotted domain, in any script, within the lengths of RFC 5321. */
export function isEmail(text: string): boolean {
  const at = text.indexOf("@");
  if (text.length > 254 || at < 1 || at > 64) return false;
  const words = text.slice(0, at).split(".");
  const labels = text.slice(at + 1).split(".");
  return (
    words.every((word) => MAILBOX_WORD.test(word)) &&
    labels.length > 1 &&
    labels.every((label) => DOMAIN_LABEL.test(label)) &&
    !/\.(?:\d+|[a-z])$/i.test(text)
  );
}

/** An absolute http(s) URL. */
export function isWebUrl(text: string): boolean {
  // The URL parser repairs spaces, backslashes and missing slashes, but the text is stored as written.
  // The authority is bounded because Punycode takes quadratic time.
  if (!/^https?:\/\/[^/?#\\]{1,2048}(?:[/?#]|$)/i.test(text) || /[\s\p{Cc}]/u.test(text)) return false;
  return URL.canParse(text);
}

/** Four octets. Leading zeros are rejected, as some programs read them as octal. */
export function isIpv4(text: string): boolean {
  const octets = text.split(".", 5);
  return octets.length === 4 && octets.every((octet) => OCTET.test(octet) && Number(octet) <= 255);
}

/** The full, compressed and IPv4-ending forms of RFC 4291, with an optional zone (RFC 4007). */
export function isIpv6(text: string): boolean {
  if (text.length > 100) return false;
  const address = text.replace(/%[\w.-]+$/, "").replace(/[^:]+$/, (last) => (isIpv4(last) ? "0:0" : last));
  const halves = address.split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  if (!groups.every((group) => HEXTET.test(group))) return false;
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
}

/** Six pairs with colons or hyphens, or three groups of four with dots. */
export function isMacAddress(text: string): boolean {
  return /^(?:[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}|(?:[\da-f]{4}\.){2}[\da-f]{4})$/i.test(text);
}
