// `Array.prototype.splice.call(list, …)`, which lodash uses, never asks the array for its own `splice`, so all that a proxy
// sees is reads and writes. But the language fixes which reads come first, and other code seldom makes the same ones.

/** One letter for each read that matters, numbered from 1 by its place here. */
const LETTERS = " splchi";

export const enum Read {
  /** `s`: a method that reads as `splice` does, such as `slice`. */
  LikeSplice = 1,
  /** `p`: a method that reads as `pop` does, such as `at`. */
  LikePop,
  /** `l` */
  Length,
  /** `c`: `splice` asks for it, to make the array that it returns. */
  Constructor,
  /** `h`: whether an index is there. */
  Has,
  /** `i` */
  Item,
}

const LIKE_SPLICE = "slice map filter flat flatMap";
const LIKE_POP = "at includes find findIndex findLast findLastIndex join toJSON toReversed toSorted toSpliced with";

const READS_BY_NAME = new Map<string | symbol, Read>([
  ["constructor", Read.Constructor],
  ...LIKE_SPLICE.split(" ").map((name) => [name, Read.LikeSplice] as const),
  ...LIKE_POP.split(" ").map((name) => [name, Read.LikePop] as const),
]);

/** How each method starts, up to the item that it is about to move or delete. A wrapper may then read an item and the length. */
const OPENING =
  /(?:(?<slice>slchi)|(?<splice>lchi)|(?<shift>lihi)|(?<unshift>lhi)|(?<!p)(?<pop>li)|^(?<move>hi))(?<more>i?l?)$/;

/** The last reads of a stored array since it was last written. */
export class RecentReads {
  /** The index that was last asked for with `in`. */
  probed = -1;
  private lastRead = -1;
  private readBeforeThat = -1;
  /** Octal digits, the latest last. Every read comes here, and a number costs less than a list. */
  private reads = 0;

  add(read: Read): void {
    this.reads = ((this.reads << 3) | read) & 0o7777777777;
  }

  addName(key: string | symbol): void {
    const read = READS_BY_NAME.get(key);
    if (read) this.add(read);
  }

  addItem(index: number): void {
    this.readBeforeThat = this.lastRead;
    this.lastRead = index;
    this.add(Read.Item);
  }

  addHas(index: number): void {
    this.probed = index;
    // `splice` first reads every item that it removes. One such read stands for all.
    if ((this.reads & 0o777) === ((Read.Constructor << 6) | (Read.Has << 3) | Read.Item)) this.reads >>= 3;
    else this.add(Read.Has);
  }

  clear(): void {
    this.reads = 0;
    this.probed = -1;
  }

  private opening(): Record<string, string | undefined> {
    const letters = Array.from(this.reads.toString(8), (digit) => LETTERS[Number(digit)]).join("");
    return OPENING.exec(letters)?.groups ?? {};
  }

  /**
   * What writing the probed item to `index` is: the "first" write of `splice`, `shift` or `unshift`, or a "later" one.
   * It is "unsure" if the reads may be those of `slice` or its like, which can be looked up without being called.
   */
  kindOfMove(index: number, length: number, isWrapped: boolean): "first" | "later" | "unsure" | undefined {
    const { slice, splice, shift, unshift, move, more } = this.opening();
    if (more && !isWrapped) return undefined;
    const isUp = index >= length && this.probed === length - 1;
    if (move) return "later";
    if (isUp ? splice || unshift : index < this.probed && (splice || (shift && this.probed === 1))) return "first";
    return slice && (isUp || index < this.probed) ? "unsure" : undefined;
  }

  /** The method, if any, whose first write is to delete the last item. `shift` on one item looks like `pop`. */
  startsDeleting(last: number): { method: "splice" | "pop"; isWrapped: boolean } | undefined {
    const { splice, pop, more } = this.opening();
    // A wrapper may read the item once more, to learn what is being deleted.
    const isWrapped = more === "i" && this.readBeforeThat === last;
    if (this.lastRead !== last || (more && !isWrapped) || !(splice || pop)) return undefined;
    return { method: splice ? "splice" : "pop", isWrapped };
  }
}
