import { isAscii, isUtf8 } from "node:buffer";
import { excerpt, failure, type QuartersError } from "@quarters/protocol";
import { fileError } from "../errors.ts";
import { countLineEnds } from "./source.ts";

type Decode = InstanceType<typeof TextDecoder>;

const FALLBACK_ENCODING = "windows-1252";
const BYTE_ORDER_MARKS = { efbbbf: "utf-8", fffe: "utf-16le", feff: "utf-16be" };
const BINARY = { "504b0304": "a workbook or a ZIP archive", d0cf11e0: "a workbook", "1f8b": "compressed" };
const UTF_32 = /^(fffe0000|0000feff)/;

/**
 * Sequences that do not occur in real Windows-1252 text, but do when another encoding is decoded as it: unassigned
 * bytes, UTF-8 byte pairs, a word made only of accented letters, and a symbol inside a word.
 */
const MOJIBAKE =
  /[\x80-\x9f]|[ÂÃ][\xa0-\xbf]|â€|[\xc0-\xff]{5}|[\x80-\uffff]{8}(?<![…–—•·\xa0])|[a-z][‚ƒ„†‡ˆ‰‹ŒŽŸ¡¢£¤¥¦§¨¹³¿][a-z]/;

function createDecoder(label: string): Decode {
  try {
    return new TextDecoder(label, { fatal: true, ignoreBOM: false });
  } catch {
    throw failure("bad_request", `${excerpt(label)} is not a known encoding. One that is known is windows-1250`);
  }
}

/** Detects UTF-16 without a byte-order mark from the zero byte of each Latin letter. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  const zero = bytes.subarray(0, 200).indexOf(0);
  if (zero < 0 || bytes[zero + 2] !== 0 || bytes[zero + 1] === 0) return undefined;
  return zero % 2 === 1 ? "utf-16le" : "utf-16be";
}

/**
 * Decodes a file's bytes. ASCII is the same in UTF-8 and Windows-1252, so the choice between them is made at the first
 * non-ASCII byte, however late it comes. Later bytes that contradict the choice are rejected.
 */
export class Decoder {
  #decoder: Decode | undefined;
  #isGuess = false;
  #isStarted = false;
  #carried: Uint8Array = new Uint8Array();
  #line = 1;

  constructor(encoding: string | undefined) {
    if (encoding !== undefined) this.#decoder = createDecoder(encoding);
  }

  /** The first block must be long enough to hold a byte-order mark, or be the last. */
  decode(block: Uint8Array, isLast: boolean): string {
    if (!this.#isStarted) this.#start(block);
    const text = this.#decoder ? this.#read(this.#decoder, block, isLast) : this.#detectAndRead(block, isLast);
    const misread = this.#isGuess ? text.search(MOJIBAKE) : -1;
    if (misread >= 0) throw this.#encodingError(text, misread, "is neither UTF-8 nor Windows-1252 throughout");
    this.#line += countLineEnds(text);
    return text;
  }

  #start(block: Uint8Array): void {
    this.#isStarted = true;
    const head = Buffer.from(block.subarray(0, 4)).toString("hex");
    const lookUp = (table: Record<string, string>): string | undefined =>
      Object.entries(table).find(([start]) => head.startsWith(start))?.[1];
    const kind = UTF_32.test(head) ? "in UTF-32" : lookUp(BINARY);
    if (kind) throw fileError(1, "encoding", `The file is ${kind}. Save it as CSV in UTF-8`);
    const label = lookUp(BYTE_ORDER_MARKS) ?? (this.#decoder ? undefined : detectUtf16(block));
    if (label) this.#decoder = createDecoder(label);
  }

  #detectAndRead(block: Uint8Array, isLast: boolean): string {
    const bytes = this.#carried.length > 0 ? Buffer.concat([this.#carried, block]) : block;
    // Hold back a character that is split by the end of the block, or it would look like invalid UTF-8.
    let end = bytes.length;
    while (!isLast && end > 0 && end > bytes.length - 4 && (bytes[end - 1] as number) >= 0x80) {
      if ((bytes[--end] as number) >= 0xc0) break;
    }
    const whole = bytes.subarray(0, end);
    if (isAscii(whole)) {
      this.#carried = bytes.slice(end);
      return new TextDecoder().decode(whole);
    }
    this.#isGuess = !isUtf8(whole);
    this.#decoder = new TextDecoder(this.#isGuess ? FALLBACK_ENCODING : "utf-8", { fatal: true, ignoreBOM: true });
    return this.#read(this.#decoder, bytes, isLast);
  }

  #read(decoder: Decode, bytes: Uint8Array, isLast: boolean): string {
    try {
      return decoder.decode(bytes, { stream: !isLast });
    } catch {
      const text = new TextDecoder(decoder.encoding).decode(bytes).replace(/^\ufffd{1,3}/, "");
      throw this.#encodingError(
        text,
        Math.max(0, text.indexOf("\ufffd")),
        `has bytes that are not ${decoder.encoding}`,
      );
    }
  }

  #encodingError(text: string, at: number, problem: string): QuartersError {
    const near = excerpt(text.slice(Math.max(0, at - 10), at + 10));
    const message = `The file ${problem}, near ${near}. Save it as UTF-8, or name its encoding, as in encoding=windows-1250`;
    return fileError(this.#line + countLineEnds(text.slice(0, at)), "encoding", message);
  }
}
