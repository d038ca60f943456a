import type { Cell } from "../data/cell.js";
import { type HeldWrites, heldWrites } from "../data/held-writes.js";
import { reportError } from "../report-error.js";
import { ArrayDraft } from "./array-draft.js";
import { putBack } from "./array-methods.js";

/** A write that was made as an ordinary one, though it may have been the first move of a borrowed `splice`. */
export interface UnsureMove {
  from: number;
  to: number;
  /** What it overwrote, if anything. */
  replaced: unknown[];
  isWrapped: boolean;
}

/**
 * What seems to be a borrowed `splice`, `shift`, `pop` or `unshift` under way. Each of those ends by setting `length`,
 * and its writes are then one edit. If anything else comes first, they were ordinary writes, and are made as such.
 */
export class BorrowedCall implements HeldWrites {
  readonly draft: ArrayDraft;
  isOver = false;
  /** Whether new items may be written yet. A method first moves or deletes the last item. */
  mayInsert = false;
  private readonly writes: [index: number, value: unknown][] = [];
  private firstMove: UnsureMove | undefined;

  constructor(
    private readonly cell: Cell,
    readonly isWrapped: boolean,
    private readonly writeAlone: (index: number, value: unknown) => void,
  ) {
    this.draft = new ArrayDraft(cell);
    heldWrites.push(this);
    queueMicrotask(() => this.release());
  }

  /** An unsure start may as well be a `map` whose callback writes, which must not wait. */
  get allowsInterruption(): boolean {
    return this.isWrapped && !this.firstMove;
  }

  /** Takes in a move that is already made, so that its item stays attached and isn't taken for input. */
  adopt(move: UnsureMove): void {
    this.firstMove = move;
    this.mayInsert = move.to > move.from;
    this.draft.pickUp(move.from);
    this.draft.set(move.to, this.cell.items[move.from]);
  }

  write(index: number, value: unknown): void {
    this.writes.push([index, value]);
    this.draft.set(index, value);
    this.mayInsert ||= index >= this.cell.items.length - 1;
  }

  finish(length: number): void {
    this.end();
    this.draft.length = length;
    try {
      this.draft.apply();
    } catch (error) {
      if (this.firstMove) putBack(this.cell, this.firstMove.to, this.firstMove.replaced);
      throw error;
    }
  }

  release(): void {
    if (this.isOver) return;
    this.end();
    try {
      for (const [index, value] of this.writes) this.writeAlone(index, value);
    } catch (error) {
      reportError("A plainshape table refused an earlier write:", error);
    }
  }

  private end(): void {
    this.isOver = true;
    heldWrites.splice(heldWrites.indexOf(this), 1);
  }
}
