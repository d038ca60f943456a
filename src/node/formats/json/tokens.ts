import { display } from "../../../issues/display.js";
import { nameOfInvisible } from "../characters.js";
import { Stop, syntaxFlaw } from "../document.js";
import type { JsonFormat } from "../names.js";

/** Punctuation stands for itself. `other` is anything that JSON doesn't have. */
export type Token = "{" | "}" | "[" | "]" | "," | ":" | "string" | "number" | "word" | "end" | "other";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const NUMBER_LIKE = /[-+.\w]+/y;
const SPACE = /[ \t\r\n]*/y;
const LINE_COMMENT = /[^\r\n]*/y;
const WORD = /[^ \t\r\n{}[\],:"/]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a JSON string may not hold
const STRING_PART = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/y;

/** Words of other languages that find their way into JSON. Any other word might be a secret. */
const KNOWN_WORD = /^(?:NaN|Infinity|undefined|None|nil|true|false|null)$/i;

/** The tokens of a JSON text, without its white space and comments. Throws `Stop` at a malformed one. */
export class Tokens {
  token: Token = "end";
  start = 0;
  end = 0;
  /** The comments and trailing commas that were let through, as offsets. */
  readonly extras: [start: number, end: number][] = [];

  constructor(
    private readonly text: string,
    readonly format: JsonFormat,
  ) {}

  next(): Token {
    let token: Token | undefined;
    while (!token) {
      this.start = this.after(SPACE, this.end);
      token = this.scan();
    }
    this.token = token;
    return token;
  }

  /** A string's content, or any other token as it is written. */
  value(): string {
    const written = this.text.slice(this.start, this.end);
    if (this.token !== "string") return written;
    return written.includes("\\") ? JSON.parse(written) : written.slice(1, -1);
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
    return this.stop(`expected ${expected}, got ${this.describe()}`);
  }

  stop(message: string, offset: number = this.start): Stop {
    return new Stop(syntaxFlaw(message, offset));
  }

  /** Names the token. A key is quoted, and a value is not, since files hold secrets. */
  private describe(): string {
    const { token } = this;
    const written = this.value();
    const isKey = this.text[this.after(SPACE, this.end)] === ":";
    if (token === "string") return isKey ? `the string ${display(written)}` : "a string";
    if (token === "number") return "a number";
    if (token !== "other" || KNOWN_WORD.test(written)) return display(written);
    if (/^['‘“„]/.test(written)) return `${display(written[0])}; JSON strings take straight double quotes`;
    if (written.startsWith("```")) return "a Markdown fence";
    if (isKey || /^\W$/.test(written)) return nameOfInvisible(written) ?? display(written);
    return nameOfInvisible(written) ?? "text without quotes";
  }

  /** Finds the end of the token at `start`. A comment gives `undefined`. */
  private scan(): Token | undefined {
    const { text, start } = this;
    if (start >= text.length) return "end";
    const char = text[start];
    this.end = start + 1;
    if ("{}[],:".includes(char)) return char as Token;
    if (char === '"') return this.scanString();
    if (char === "/") return this.scanComment();
    if (char === "-" || (char >= "0" && char <= "9")) {
      this.end = this.after(NUMBER_LIKE, start);
      const literal = text.slice(start, this.end);
      if (NUMBER.test(literal)) return "number";
      throw this.stop(`${/^-?0\d/.test(literal) ? "with a leading zero, " : ""}this is not a JSON number`);
    }
    this.end = this.after(WORD, start);
    return /^(?:true|false|null)$/.test(text.slice(start, this.end)) ? "word" : "other";
  }

  private scanComment(): "other" | undefined {
    const { text, start } = this;
    if (text[start + 1] === "/") {
      this.end = this.after(LINE_COMMENT, start);
    } else if (text[start + 1] === "*") {
      const close = text.indexOf("*/", start + 2);
      if (close < 0 && this.format === "jsonc") throw this.stop("the comment is never closed");
      this.end = close + 2;
    } else {
      return "other";
    }
    this.extra("a comment", start, this.end);
    return undefined;
  }

  private scanString(): "string" {
    const { text } = this;
    let at = this.after(STRING_PART, this.start + 1);
    while (text[at] === "\\") {
      const end = this.after(ESCAPE, at);
      if (end === at) throw this.stop("invalid escape in a string; for a backslash, write \\\\", at);
      at = this.after(STRING_PART, end);
    }
    if (at === text.length || text[at] === "\n" || text[at] === "\r") {
      throw this.stop("the string is not closed on its line");
    }
    if (text[at] !== '"') throw this.stop(`a string holds a raw control character; write ${display(text[at])}`, at);
    this.end = at + 1;
    return "string";
  }

  /** Where a sticky pattern's match at `offset` ends; `offset` itself if there is none. */
  private after(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }
}
