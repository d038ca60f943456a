import type { JSONScanner } from "jsonc-parser";
import { display } from "../../../issues/display.js";
import { Stop, syntaxFlaw } from "../document.js";
import { jsoncLibrary } from "../libraries.js";
import type { JsonFormat } from "../names.js";

/** Punctuation stands for itself. `other` is anything that JSON doesn't have. */
export type Token = "{" | "}" | "[" | "]" | "," | ":" | "string" | "number" | "word" | "end" | "other";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const NUMBER_LIKE = /[-+.\w]+/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a JSON string may not hold
const STRING_STOP = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])|([\\\x00-\x1f])/g;

/** The tokens of a JSON text, without its white space and comments. Throws `Stop` at a malformed one. */
export class Tokens {
  token: Token = "end";
  start = 0;
  end = 0;
  /** The comments and trailing commas that were let through, as offsets. */
  readonly extras: [start: number, end: number][] = [];
  private readonly scanner: JSONScanner;

  constructor(
    private readonly text: string,
    readonly format: JsonFormat,
  ) {
    this.scanner = jsoncLibrary().createScanner(text, false);
  }

  next(): Token {
    let token: Token | undefined;
    while (!token) {
      this.scanner.scan();
      this.start = this.scanner.getTokenOffset();
      this.end = this.scanner.getPosition();
      token = this.classify();
    }
    this.token = token;
    return token;
  }

  /** A string's content, or a number's digits. */
  value(): string {
    return this.scanner.getTokenValue();
  }

  /** Something that JSONC allows and JSON doesn't. */
  extra(what: string, start: number, end: number): void {
    if (this.format === "json") throw this.stop(`${what} is not allowed in JSON; to allow it, use --as jsonc`, start);
    if (this.format === "jsonl") throw this.stop(`${what} is not allowed in JSON Lines`, start);
    this.extras.push([start, end]);
  }

  unexpected(expected: string): Stop {
    if (this.token === "end") {
      const whole = this.format === "jsonl" ? "line" : "file";
      return this.stop(`the ${whole} ends too early: expected ${expected}`, this.text.trimEnd().length);
    }
    const raw = this.text.slice(this.start, this.end);
    let found = this.token === "string" ? `the string ${display(this.value())}` : display(raw);
    const first = raw.codePointAt(0) as number;
    if (/^[\p{Z}\p{C}]/u.test(raw)) found = `the character U+${first.toString(16).toUpperCase().padStart(4, "0")}`;
    const hint = /^['‘“„]/.test(raw) ? "; JSON strings take straight double quotes" : "";
    return this.stop(`expected ${expected}, got ${found}${hint}`);
  }

  stop(message: string, offset: number = this.start): Stop {
    return new Stop(syntaxFlaw(message, offset));
  }

  private classify(): Token | undefined {
    const { text, start, end } = this;
    if (start >= text.length) return "end";
    const char = text[start];
    if (" \t\r\n".includes(char)) return undefined;
    if ("{}[],:".includes(char)) return char as Token;
    if (char === '"') {
      if (this.scanner.getTokenError()) throw this.badString();
      return "string";
    }
    if (char === "/" && end > start + 1) {
      if (this.format === "jsonc" && this.scanner.getTokenError()) throw this.stop("the comment is never closed");
      this.extra("a comment", start, end);
      return undefined;
    }
    if (char === "-" || (char >= "0" && char <= "9")) {
      // The scanner would take 007 for three numbers.
      NUMBER_LIKE.lastIndex = start;
      const [literal] = NUMBER_LIKE.exec(text) as RegExpExecArray;
      if (NUMBER.test(literal)) return "number";
      throw this.stop(`${display(literal)} is not a JSON number`);
    }
    return /^(?:true|false|null)$/.test(text.slice(start, end)) ? "word" : "other";
  }

  private badString(): Stop {
    for (const { 1: char, index } of this.text.slice(this.start, this.end).matchAll(STRING_STOP)) {
      if (char === undefined) continue;
      const offset = this.start + index;
      if (char !== "\\") return this.stop(`a string holds a raw control character; write ${display(char)}`, offset);
      const written = this.text.slice(offset, offset + (this.text[offset + 1] === "u" ? 6 : 2));
      return this.stop(`invalid escape ${written} in a string; for a backslash, write \\\\`, offset);
    }
    return this.stop("the string is not closed on its line");
  }
}
