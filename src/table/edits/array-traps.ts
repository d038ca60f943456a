import { ValidationError } from "../../issues/errors.js";
import type { Table } from "../../values/kinds.js";
import { cellBehind, unwrapped } from "../data/wrappers.js";
import { ArrayDraft, wrapperDrafts } from "./array-draft.js";
import { arrayMethods, grow, setLength } from "./array-methods.js";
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

/** The keys that are asked for just before the array's length and items are read by a method that writes nothing. */
const READERS = new Set<string | symbol>([
  ...Object.getOwnPropertyNames(Array.prototype),
  "toJSON",
  Symbol.isConcatSpreadable,
]);
// These are often asked for with no read to follow, which would hide the start of a borrowed method.
for (const key of ["toString", "entries", "keys", "values"]) READERS.delete(key);

/** A borrowed `splice`, `shift` or `unshift` that is under way. Each ends by setting `length`. */
interface Borrowed {
  draft: ArrayDraft;
  isWrapped: boolean;
}

/** The proxy traps of a stored array. They give our methods for the native ones, and catch native ones that still run. */
export class ArrayTraps extends TableTraps {
  private readonly reads = new RecentReads();
  private borrowed: Borrowed | undefined;

  private get draft(): ArrayDraft | undefined {
    return this.borrowed?.draft ?? (wrapperDrafts.size > 0 ? wrapperDrafts.get(this.cell) : undefined);
  }

  get(target: Table, key: string | symbol): unknown {
    // A native method reads only the item that it has just probed, so any other read shows that none is running.
    if (this.borrowed?.isWrapped === false && key !== String(this.reads.probed)) this.finishBorrowed();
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
      this.finishBorrowed();
      reads.clear();
    } else if (key === "constructor") reads.add(Read.Constructor);
    else if (READERS.has(key)) reads.add(Read.Method);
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
    if (reads.probed >= 0 && !this.draft && Object.is(unwrapped(value), target[reads.probed])) {
      const [index, isWrapped] = [indexIn(key), receiver !== cell.proxy];
      const isMove = index >= 0 && cellBehind(receiver) === cell;
      if (isMove && reads.startsMoving(index, cell.items.length, isWrapped)) this.startBorrowed(isWrapped);
    }
    return super.set(target, key, value, receiver);
  }

  override deleteProperty(target: Table, key: string | symbol): boolean {
    const index = indexIn(key);
    const last = this.cell.items.length - 1;
    const start = index >= 0 && index === last && !this.draft ? this.reads.startsDeleting(last) : undefined;
    if (start?.method === "splice") this.startBorrowed(start.isWrapped);
    if (start?.method !== "pop") return key !== "length" && super.deleteProperty(target, key);
    // A loop that deletes the last item looks just like `pop`, so the gap is tried first.
    try {
      this.assign(key as string, undefined);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      setLength(this.cell, last);
    }
    return true;
  }

  private startBorrowed(isWrapped: boolean): void {
    const borrowed = { draft: new ArrayDraft(this.cell), isWrapped };
    borrowed.draft.pickUp(this.reads.probed);
    this.borrowed = borrowed;
    // If it was no native method after all, its writes must not wait for ever.
    queueMicrotask(() => this.borrowed === borrowed && this.finishBorrowed());
  }

  private finishBorrowed(): void {
    const draft = this.borrowed?.draft;
    this.borrowed = undefined;
    draft?.apply();
  }

  protected override assign(key: string, value: unknown): void {
    const { cell, draft } = this;
    const index = indexIn(key);
    this.reads.clear();
    if (key === "length") {
      const length = Number(value);
      if (length !== length >>> 0) throw new RangeError("Invalid array length");
      if (!draft) setLength(cell, length);
      else draft.length = length;
      this.finishBorrowed();
    } else if (index < 0) throw this.store.refusal(cell, [key], "an array holds nothing but its items");
    else if (draft) draft.set(index, value);
    else if (index >= cell.items.length) grow(cell, index, [value]);
    else super.assign(index, value);
  }
}
