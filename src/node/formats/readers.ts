import { Cursor } from "./cursor.js";
import { Decoder } from "./decoder.js";
import { type Document, emptyFile, unreadable } from "./document.js";
import { readJson } from "./json/read.js";
import { MAX_JSON_BYTES, MAX_YAML_BYTES, tooLarge } from "./limits.js";
import type { FileFormat } from "./names.js";
import { readToml } from "./toml/read.js";
import { readYaml } from "./yaml/read.js";

/** Takes a file's bytes chunk by chunk, and gives the documents that each one completes. */
export interface Reader {
  /** Whether more bytes would change nothing. */
  readonly isDone: boolean;
  write(chunk: Buffer): Iterable<Document>;
  end(): Iterable<Document>;
}

/** `size` is the file's, where that is known beforehand. */
export function readerFor(format: FileFormat, maxIssues: number, size = 0): Reader {
  return format === "jsonl" ? new LineReader(maxIssues) : new WholeReader(format, maxIssues, size);
}

const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);

class WholeReader implements Reader {
  private readonly decoder = new Decoder();
  private readonly limit: number;
  private text = "";
  private bytes = 0;

  constructor(
    private readonly format: FileFormat,
    private readonly maxIssues: number,
    private readonly size: number,
  ) {
    this.limit = format === "yaml" ? MAX_YAML_BYTES : MAX_JSON_BYTES;
  }

  get isDone(): boolean {
    return this.isTooLarge() || this.decoder.isDamaged;
  }

  write(chunk: Buffer): Document[] {
    this.bytes += chunk.length;
    this.text += this.decoder.write(chunk);
    return [];
  }

  end(): Iterable<Document> {
    const { format, limit, maxIssues, decoder } = this;
    if (this.isTooLarge()) {
      if (format === "yaml") return [unreadable([tooLarge("a YAML file", limit)])];
      return [unreadable([tooLarge("a JSON document", limit, "; JSON Lines may be of any size")])];
    }
    const cursor = new Cursor(this.text + decoder.end());
    const damage = decoder.flawIn(cursor.text);
    if (damage) return [unreadable([damage], cursor)];
    if (format === "toml") return readToml(cursor.text, maxIssues);
    if (isBlank(cursor.text)) return [emptyFile()];
    return format === "yaml" ? readYaml(cursor.text, maxIssues) : [readJson(cursor, format, maxIssues)];
  }

  private isTooLarge(): boolean {
    return Math.max(this.size, this.bytes) > this.limit;
  }
}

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
    const first = this.pendingBytes > MAX_JSON_BYTES ? undefined : this.pending;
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
    this.pending = this.pendingBytes > MAX_JSON_BYTES ? "" : this.pending + part;
  }

  private readLine(text: string | undefined): Document | undefined {
    this.line++;
    if (text === undefined) return unreadable([tooLarge("a line", MAX_JSON_BYTES)], new Cursor("", this.line));
    // Files that were joined end to end keep their byte-order marks.
    const cursor = new Cursor(text[0] === "\ufeff" ? text.slice(1) : text, this.line);
    if (text[0] !== "{" && isBlank(cursor.text)) return undefined;
    const damage = this.decoder.flawIn(cursor.text);
    return damage ? unreadable([damage], cursor) : readJson(cursor, "jsonl", this.maxIssues);
  }
}
