// The output of this file is stored in every search index. Changing it needs a format step that rebuilds them.

/** Accents, and the vowel points of Hebrew and Arabic. The marks of other scripts are letters, and stay. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05c1\u05c2]|[\u064b-\u065f]|[\ufe00-\ufe0f]/g;
const REPLACEMENTS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
  ς: "σ",
};
const REPLACEABLE = new RegExp(`[${Object.keys(REPLACEMENTS).join("")}]`, "g");
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
/** These scripts put no spaces between words, so each character is a token, and a word is a sequence of tokens. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]\p{M}*/gu;

/** Splits text into words, without case, accents or punctuation. A word may contain spaces between its tokens. */
export function splitWords(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(ACCENTS, "")
    .replace(REPLACEABLE, (letter) => REPLACEMENTS[letter] ?? letter);
  return (plain.match(WORD) ?? []).map((word) => word.replace(UNSPACED, " $& ").trim());
}
