import { isUtf8 } from "node:buffer";
import { type Flaw, syntaxFlaw } from "./document.js";

type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32";

/** A byte-order mark, or else the zeros that surround a first character in ASCII, as JSON and YAML have it. */
function detect([a, b, c, d]: Buffer): Encoding {
  if (
    (a === 0 && b === 0 && (c === 0xfe || (c === 0 && d))) ||
    (c === 0 && d === 0 && (b === 0xfe || (b === 0 && a)))
  ) {
    return "UTF-32";
  }
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return "UTF-16LE";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return "UTF-16BE";
  return "UTF-8";
}

/** How many bytes the UTF-8 sequence that starts with `lead` should have. */
const sequenceLength = (lead: number): number => (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** Where a character starts that the end of `bytes` cuts short; their length if none does. */
function wholeLength(bytes: Buffer, encoding: Encoding): number {
  const { length } = bytes;
  if (encoding !== "UTF-8") {
    const even = length - (length % 2);
    const highByte = bytes[even - (encoding === "UTF-16LE" ? 1 : 2)];
    return (highByte & 0xfc) === 0xd8 ? even - 2 : even;
  }
  for (let start = length - 1; start >= Math.max(0, length - 3); start--) {
    if (start + sequenceLength(bytes[start]) > length) return start;
  }
  return length;
}

function markBadBytes(bytes: Buffer): string {
  let text = "";
  let start = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte < 0x80) continue;
    const end = index + sequenceLength(byte);
    if (isUtf8(bytes.subarray(index, end))) {
      index = end - 1;
    } else {
      text += bytes.toString("utf8", start, index) + String.fromCharCode(0xdc00 + byte);
      start = index + 1;
    }
  }
  return text + bytes.toString("utf8", start);
}

const HALF_A_PAIR = /\p{Cs}/u;

/**
 * Decodes a file chunk by chunk. Bad bytes become lone surrogates, which valid bytes never give, so that they can be
 * reported at their line and column while the other lines are still read.
 */
export class Decoder {
  private encoding: Encoding | undefined;
  private rest: Buffer = Buffer.alloc(0);
  private hasStarted = false;
  /** Whether bad bytes have been seen. */
  isDamaged = false;

  /** Whether no part of the file can be read. */
  get isUnsupported(): boolean {
    return this.encoding === "UTF-32";
  }

  /** The text so far. The chunk is not kept, and UTF-16BE is turned round in place. */
  write(chunk: Buffer): string {
    const bytes = this.rest.length === 0 ? chunk : Buffer.concat([this.rest, chunk]);
    if (bytes.length >= 4) this.encoding ??= detect(bytes);
    const length = this.encoding ? wholeLength(bytes, this.encoding) : 0;
    this.rest = Buffer.from(bytes.subarray(length));
    return length === 0 ? "" : this.decode(bytes.subarray(0, length));
  }

  end(): string {
    this.encoding ??= detect(this.rest);
    return this.decode(this.rest);
  }

  /** How many bytes a piece of the text took in the file. */
  byteLength(text: string): number {
    return this.encoding === "UTF-8" ? Buffer.byteLength(text) : text.length * 2;
  }

  /** The first bad bytes in a piece of the text. */
  flawIn(text: string): Flaw | undefined {
    const offset = this.isDamaged ? text.search(HALF_A_PAIR) : -1;
    if (offset < 0) return undefined;
    const byte = (text.charCodeAt(offset) & 0xff).toString(16).toUpperCase();
    let cause = `invalid ${this.encoding}: a character is cut in half`;
    if (this.encoding === "UTF-8") cause = `invalid UTF-8: the byte 0x${byte} is no part of a character`;
    if (this.isUnsupported) cause = "the encoding UTF-32 is not supported";
    return syntaxFlaw(`${cause}; save the file as UTF-8`, offset);
  }

  private decode(bytes: Buffer): string {
    const text = this.encoding === "UTF-8" ? this.decodeUtf8(bytes) : this.decodeWide(bytes);
    const hasMark = !this.hasStarted && text[0] === "\ufeff";
    this.hasStarted = true;
    return hasMark ? text.slice(1) : text;
  }

  private decodeUtf8(bytes: Buffer): string {
    if (isUtf8(bytes)) return bytes.toString("utf8");
    this.isDamaged = true;
    return markBadBytes(bytes);
  }

  private decodeWide(bytes: Buffer): string {
    const pairs = bytes.subarray(0, bytes.length - (bytes.length % 2));
    if (this.encoding === "UTF-16BE") pairs.swap16();
    const text = this.isUnsupported ? "\ud800" : pairs.toString("utf16le") + "\ud800".repeat(bytes.length % 2);
    this.isDamaged ||= HALF_A_PAIR.test(text);
    return text;
  }
}
