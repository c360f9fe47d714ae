const NOT_IN_A_NAME = /[^\p{L}\p{M}\p{Zs}\p{Pd}\p{Join_Control}'‘’.,\u00b7\u05f3\u05f4\u0f0b\u2027\u30fb\uff65]/u;

/** Letters of any script, with the marks and punctuation that names use. */
export function isPersonName(text: string): boolean {
  return /\p{L}/u.test(text) && !NOT_IN_A_NAME.test(text);
}

/** Ten digits with an optional country code. The exchange is left unchecked, so (555) 123-4567 passes. */
export function isUsPhone(text: string): boolean {
  return /^(?:\+?1[ .-]?)?(?:\([2-9]\d\d\)|[2-9]\d\d)[ .-]?\d{3}[ .-]?\d{4}$/.test(text);
}

/** A plus and the 7 to 15 digits of E.164, which may be grouped. */
export function isInternationalPhone(text: string): boolean {
  return text.length <= 40 && /^\+[1-9](?:[ .-]?\d){6,14}$/.test(text.replace(/\((\d{1,5})\)/, "$1"));
}

/** A social security number outside the ranges that are never issued. */
export function isSsn(text: string): boolean {
  return /^(?!000|666|9)\d{3}(-?)(?!00)\d\d\1(?!0000)\d{4}$/.test(text);
}

/** 12 to 19 digits, which may be grouped, ending in their Luhn digit. */
export function isCardNumber(text: string): boolean {
  if (!/^\d(?:[ -]?\d){11,18}$/.test(text)) return false;
  let sum = 0;
  for (const [place, digit] of [...text.replace(/\D/g, "")].reverse().entries()) {
    const value = Number(digit) * (place % 2 ? 2 : 1);
    sum += value > 9 ? value - 9 : value;
  }
  return sum > 0 && sum % 10 === 0;
}
