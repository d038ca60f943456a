import { ValidationError } from "../../issues/errors.js";
import type { Table } from "../../values/kinds.js";
import { cellBehind, unwrapped } from "../data/wrappers.js";
import { type ArrayDraft, wrapperDrafts } from "./array-draft.js";
import { arrayMethods, grow, setLength } from "./array-methods.js";
import { BorrowedCall, type UnsureMove } from "./borrowed-call.js";
import { Read, RecentReads } from "./recent-reads.js";
import { TableTraps } from "./table-traps.js";

/** The index that a key names, or -1. */
function indexIn(key: string | symbol): number {
  if (typeof key === "symbol" || key === "" || (key.length > 1 && key[0] === "0")) return -1;
  // Every write to an item comes here, and this is faster than converting to a number and back.
  let index = 0;
  for (let at = 0; at < key.length; at++) {
    const digit = key.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
  }
  return index < 2 ** 32 ? index : -1;
}

/** The proxy traps of a stored array. They give our methods for the native ones, and catch native ones that still run. */
export class ArrayTraps extends TableTraps {
  private readonly reads = new RecentReads();
  private call: BorrowedCall | undefined;
  /** Set only if it was the last write. */
  private unsureMove: UnsureMove | undefined;

  private get borrowed(): BorrowedCall | undefined {
    if (this.call?.isOver) this.call = undefined;
    return this.call;
  }

  private get draft(): ArrayDraft | undefined {
    return this.borrowed?.draft ?? (wrapperDrafts.size > 0 ? wrapperDrafts.get(this.cell) : undefined);
  }

  get(target: Table, key: string | symbol): unknown {
    // A native method reads only the item that it has just probed, so any other read shows that none is running.
    if (this.call?.isWrapped === false && key !== String(this.reads.probed)) this.call.release();
    const { draft, reads } = this;
    if (key === "length") {
      reads.add(Read.Length);
      return (draft ?? target).length;
    }
    const index = indexIn(key);
    if (index >= 0) {
      reads.addItem(index);
      return draft ? draft.get(index) : target[index];
    }
    const value = target[key as string];
    const ours = arrayMethods.get(value);
    if (ours) {
      this.call?.release();
      this.forgetReads();
    } else reads.addName(key);
    return ours ?? value;
  }

  has(target: Table, key: string | symbol): boolean {
    const index = indexIn(key);
    if (index < 0) return key in target;
    const { draft } = this;
    this.reads.addHas(index);
    draft?.pickUp(index);
    return draft ? index < draft.length : key in target;
  }

  override set(target: Table, key: string | symbol, value: unknown, receiver: unknown): boolean {
    const { cell, reads } = this;
    const mayMove = reads.probed >= 0 && !this.draft && Object.is(unwrapped(value), target[reads.probed]);
    const to = mayMove && cellBehind(receiver) === cell ? indexIn(key) : -1;
    const unsureMove = to >= 0 ? this.beforeMoving(reads.probed, to, receiver !== cell.proxy) : undefined;
    const isSet = super.set(target, key, value, receiver);
    if (unsureMove) this.unsureMove = unsureMove;
    return isSet;
  }

  /** Starts to hold the writes if this is a borrowed method's move. Gives the move if only the next write can tell. */
  private beforeMoving(from: number, to: number, isWrapped: boolean): UnsureMove | undefined {
    const { items } = this.cell;
    const kind = this.reads.kindOfMove(to, items.length, isWrapped);
    if (kind === "unsure") return { from, to, replaced: items.slice(to, to + 1), isWrapped };
    const last = kind === "later" ? this.unsureMove : undefined;
    const goesOn = last && from === last.from + Math.sign(from - to) && to - from === last.to - last.from;
    if (kind === "first" || goesOn) this.hold(isWrapped, last).draft.pickUp(from);
    return undefined;
  }

  override deleteProperty(target: Table, key: string | symbol): boolean {
    const last = this.cell.items.length - 1;
    if (key === String(last) && !this.draft) {
      const { unsureMove } = this;
      const start = this.reads.startsDeleting(last);
      if (unsureMove?.from === last) this.hold(unsureMove.isWrapped, unsureMove);
      // A loop that deletes the last item looks just like `pop`, so the gap is tried first.
      else if (start?.method === "pop" && this.triesToEmpty(key)) return true;
      else if (start) this.hold(start.isWrapped);
    }
    return key !== "length" && super.deleteProperty(target, key);
  }

  private triesToEmpty(key: string): boolean {
    try {
      this.assign(key, undefined);
      return true;
    } catch (error) {
      if (error instanceof ValidationError) return false;
      throw error;
    }
  }

  private hold(isWrapped: boolean, firstMove?: UnsureMove): BorrowedCall {
    this.call = new BorrowedCall(this.cell, isWrapped, (index, value) => this.writeItem(index, value));
    if (firstMove) this.call.adopt(firstMove);
    return this.call;
  }

  private forgetReads(): void {
    this.reads.clear();
    this.unsureMove = undefined;
  }

  protected override assign(key: string, value: unknown): void {
    const index = indexIn(key);
    const { probed } = this.reads;
    this.forgetReads();
    if (key === "length") this.writeLength(Number(value));
    else if (index < 0) throw this.store.refusal(this.cell, [key], "an array holds nothing but its items");
    else {
      if (this.borrowed?.mayInsert === false && probed < 0 && value !== undefined) this.borrowed.release();
      const { borrowed, draft } = this;
      if (borrowed) borrowed.write(index, value);
      else if (draft) draft.set(index, value);
      else this.writeItem(index, value);
    }
  }

  private writeItem(index: number, value: unknown): void {
    if (index >= this.cell.items.length) grow(this.cell, index, [value]);
    else super.assign(index, value);
  }

  private writeLength(length: number): void {
    if (length !== length >>> 0) throw new RangeError("Invalid array length");
    if (this.borrowed && length > this.borrowed.draft.length) this.borrowed.release();
    const { borrowed, draft } = this;
    if (borrowed) borrowed.finish(length);
    else if (draft) draft.length = length;
    else setLength(this.cell, length);
  }
}
