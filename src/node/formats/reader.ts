import { Cursor } from "./cursor.js";
import { Decoder } from "./decoder.js";
import { type Document, type Flaw, unreadable } from "./document.js";
import { refusalOfText } from "./limits.js";

/** Takes a file's bytes chunk by chunk, and gives the documents that each one completes. */
export interface Reader {
  /** Whether more bytes would change nothing. */
  readonly isDone: boolean;
  write(chunk: Buffer): Iterable<Document>;
  end(): Iterable<Document>;
}

/** What each format's folder provides: a reader for one file. `size` is the file's in bytes, or 0 if it is unknown. */
export type Format = (maxIssues: number, size: number) => Reader;

/** A format whose text is read in one piece. */
interface WholeText {
  maxBytes: number;
  tooLarge: Flaw;
  read(text: string, maxIssues: number): Iterable<Document>;
}

/** Makes a format that gathers and decodes all of a file before it reads any. */
export function readingWhole({ maxBytes, tooLarge, read }: WholeText): Format {
  return (maxIssues, size) => {
    const decoder = new Decoder();
    let text = "";
    let bytes = 0;
    function refusal(): Flaw | undefined {
      const most = Math.max(size, bytes);
      return most > maxBytes ? tooLarge : refusalOfText(most);
    }
    return {
      get isDone() {
        return refusal() !== undefined || decoder.isDamaged;
      },
      write(chunk) {
        bytes += chunk.length;
        text += decoder.write(chunk);
        return [];
      },
      end() {
        const refused = refusal();
        if (refused) return [unreadable([refused])];
        text += decoder.end();
        const damage = decoder.flawIn(text);
        return damage ? [unreadable([damage], new Cursor(text))] : read(text, maxIssues);
      },
    };
  };
}
