/** A place in a file. Both count from 1, and a column is one code point, be it a tab or an emoji. */
export interface Position {
  line: number;
  column: number;
}

const LF = 10;
const CR = 13;

/** Turns offsets into positions. It moves on from the last one, so offsets in order cost one pass over the text. */
export class Cursor {
  private offset = 0;
  private line: number;
  private column = 1;

  constructor(
    readonly text: string,
    private readonly firstLine = 1,
  ) {
    this.line = firstLine;
  }

  moveTo(offset: number): Position {
    const { text } = this;
    const isAhead = offset >= this.offset;
    let line = isAhead ? this.line : this.firstLine;
    let column = isAhead ? this.column : 1;
    for (let index = isAhead ? this.offset : 0; index < offset; index++) {
      const char = text.charCodeAt(index);
      if (char === LF || (char === CR && text.charCodeAt(index + 1) !== LF)) {
        line++;
        column = 1;
      } else if (char < 0xdc00 || char > 0xdfff) {
        column++;
      }
    }
    this.offset = offset;
    this.line = line;
    this.column = column;
    return { line, column };
  }
}
