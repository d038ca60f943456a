import { Cursor } from "../cursor.js";
import { Decoder } from "../decoder.js";
import { type Document, emptyFile, type Flaw, isBlank, unreadable } from "../document.js";
import { MAX_JSON_BYTES, refusalOfText, tooLarge } from "../limits.js";
import type { Format, Reader } from "../reader.js";
import { readJson } from "./read.js";

/** JSON Lines, which are read as a stream. */
export const jsonLines: Format = (maxIssues) => new LineReader(maxIssues);

class LineReader implements Reader {
  private readonly decoder = new Decoder();
  private line = 0;
  /** The start of a line that has not ended yet. It is dropped once its bytes pass the limit. */
  private pending = "";
  private pendingBytes = 0;
  private isAfterReturn = false;
  private isEmpty = true;

  constructor(private readonly maxIssues: number) {}

  get isDone(): boolean {
    return this.decoder.isUnsupported;
  }

  write(chunk: Buffer): Iterable<Document> {
    return this.read(this.decoder.write(chunk));
  }

  *end(): Generator<Document> {
    yield* this.read(`${this.decoder.end()}\n`);
    if (this.isEmpty) yield emptyFile();
  }

  private *read(piece: string): Generator<Document> {
    if (piece === "") return;
    const text = this.isAfterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    this.isAfterReturn = piece.endsWith("\r");
    const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    this.keep(lines[0]);
    if (lines.length === 1) return;
    const first = this.refusal() ?? this.pending;
    this.pending = "";
    this.pendingBytes = 0;
    this.keep(lines.pop() as string);
    for (let index = 0; index < lines.length; index++) {
      const document = this.readLine(index === 0 ? first : lines[index]);
      if (!document) continue;
      this.isEmpty = false;
      yield document;
    }
  }

  private keep(part: string): void {
    this.pendingBytes += this.decoder.byteLength(part);
    this.pending = this.refusal() ? "" : this.pending + part;
  }

  /** Why the line that has not ended yet can't be read, if it is too long. */
  private refusal(): Flaw | undefined {
    if (this.pendingBytes > MAX_JSON_BYTES) return tooLarge("a line", MAX_JSON_BYTES);
    return refusalOfText(this.pendingBytes);
  }

  private readLine(text: string | Flaw): Document | undefined {
    this.line++;
    if (typeof text !== "string") return unreadable([text], new Cursor("", this.line));
    // Files that were joined end to end keep their byte-order marks.
    const cursor = new Cursor(text[0] === "\ufeff" ? text.slice(1) : text, this.line);
    if (text[0] !== "{" && isBlank(cursor.text)) return undefined;
    const damage = this.decoder.flawIn(cursor.text);
    return damage ? unreadable([damage], cursor) : readJson(cursor, "jsonl", this.maxIssues);
  }
}
