import type { Path } from "../../../issues/issue.js";
import { MAX_DEPTH } from "../../../values/depth.js";
import { Stop } from "../document.js";
import { tooDeep } from "../limits.js";
import type { Visit } from "../locate.js";
import { parseToml } from "./parse.js";

/** Told of each number, boolean, date and time, with its text as written. */
type VisitWord = (path: Path, literal: string, offset: number) => void;

const BARE_KEY = /[\w-]+/y;
/** A space goes on a word only between a date and its time. */
const WORD = /[^\s,\]}#]+(?: \d[^\s,\]}#]*)?/y;

/** Goes through a well-formed TOML text in order, for what its parser doesn't tell. Throws `Stop` if it is too deep. */
export function walkToml(text: string, visit: Visit, visitWord?: VisitWord): void {
  new Walk(text, visit, visitWord).document();
}

/** The headers so far under one table. `length` counts the `[[headers]]` of an array. */
class Header {
  length = 0;
  readonly next = new Map<string, Header>();
}

class Walk {
  private at = 0;
  private readonly path: Path = [];
  private readonly headers = new Header();

  constructor(
    private readonly text: string,
    private readonly visit: Visit,
    private readonly visitWord: VisitWord | undefined,
  ) {}

  document(): void {
    this.visit(this.path, 0, 0);
    for (let next = this.peek(); next !== undefined; next = this.peek()) {
      if (next === "[") this.header();
      else this.entry();
    }
  }

  private header(): void {
    const { path } = this;
    const start = this.at;
    const brackets = this.text[start + 1] === "[" ? 2 : 1;
    this.at += brackets;
    path.length = 0;
    let header = this.headers;
    for (let isLast = false; !isLast; ) {
      const keyOffset = this.key();
      isLast = this.peek() === "]";
      this.at += isLast ? brackets : 1;
      const name = path.at(-1) as string;
      const child = header.next.get(name) ?? new Header();
      header.next.set(name, child);
      header = child;
      if (isLast && brackets === 2) {
        header.length++;
        header.next.clear();
      }
      if (header.length > 0) {
        this.open(keyOffset, start, true);
        path.push(header.length - 1);
      }
      this.open(keyOffset, start, !isLast);
    }
  }

  private entry(): void {
    const depth = this.path.length;
    let keyOffset = this.key();
    while (this.peek() === ".") {
      this.at++;
      this.open(keyOffset, keyOffset, true);
      keyOffset = this.key();
    }
    this.at++;
    this.value(keyOffset);
    this.path.length = depth;
  }

  /** Adds one part of a key to the path, and gives its offset. */
  private key(): number {
    const first = this.peek();
    const start = this.at;
    if (first === '"' || first === "'") {
      this.skipString();
      const written = this.text.slice(start, this.at);
      const hasEscape = written.includes("\\");
      this.path.push(hasEscape ? (parseToml(`key=${written}`).key as string) : written.slice(1, -1));
    } else {
      this.path.push(this.take(BARE_KEY));
    }
    return start;
  }

  private value(keyOffset?: number): void {
    const { path } = this;
    const first = this.peek();
    const start = this.at;
    if (first !== "[" && first !== "{") {
      this.visit(path, keyOffset ?? start, start);
      if (first === '"' || first === "'") this.skipString();
      else this.word();
      return;
    }
    this.open(keyOffset ?? start, start, false);
    this.at++;
    for (let index = 0; this.peek() !== (first === "[" ? "]" : "}"); index++) {
      if (first === "[") {
        path.push(index);
        this.value();
        path.pop();
      } else {
        this.entry();
      }
      if (this.peek() === ",") this.at++;
    }
    this.at++;
  }

  private word(): void {
    const start = this.at;
    const literal = this.take(WORD);
    this.visitWord?.(this.path, literal, start);
  }

  private open(keyOffset: number, offset: number, isPassing: boolean): void {
    if (this.path.length >= MAX_DEPTH) throw new Stop(tooDeep(MAX_DEPTH, offset));
    this.visit(this.path, keyOffset, offset, isPassing);
  }

  private skipString(): void {
    const { text } = this;
    const quote = text[this.at];
    const fence = text.startsWith(quote.repeat(3), this.at) ? quote.repeat(3) : quote;
    let at = this.at + fence.length;
    while (at < text.length && !text.startsWith(fence, at)) at += quote === '"' && text[at] === "\\" ? 2 : 1;
    // A text of many lines may end in quotes of its own.
    while (fence !== quote && text[at + 3] === quote) at++;
    this.at = at + fence.length;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const [taken] = pattern.exec(this.text) as RegExpExecArray;
    this.at += taken.length;
    return taken;
  }

  /** Moves past white space and comments, and gives the next character. */
  private peek(): string | undefined {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const char = text[this.at];
      if (char === "#") while (this.at < text.length && text[this.at] !== "\n") this.at++;
      else if (char > " " && char !== "\ufeff") return char;
    }
    return undefined;
  }
}
