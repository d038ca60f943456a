import { setEntry } from "../../values/entries.js";
import { Kind } from "../../values/kinds.js";
import { type Cell, type Key, type Mark, Pending, setParent } from "./cell.js";
import { identityOf, setTime } from "./dates.js";
import { KeyOrder } from "./key-order.js";

/** One entry was set or removed. */
interface Write {
  type: "write";
  cell: Cell;
  key: Key;
  old: unknown;
  oldMark: Mark | undefined;
}

/** The items `removed` gave way to `added` new ones. */
interface Splice {
  type: "splice";
  cell: Cell;
  start: number;
  added: number;
  removed: unknown[];
  /** The map of marks as it was, less the `removedMarks`. */
  oldMarks: Map<Key, Mark>;
  removedMarks: [index: number, mark: Mark][];
}

/** A stored Date was set. */
interface TimeChange {
  type: "time";
  date: Date;
  oldTime: number;
  oldIdentity: object;
}

/** One thing that an edit did, with what it takes to undo it. */
export type Action = Write | Splice | TimeChange;

/** `splice` for any number of items: spreading a long list would overflow the stack. */
export function replaceRange(items: unknown[], start: number, count: number, added: unknown[]): unknown[] {
  if (start === items.length) {
    for (const item of added) items.push(item);
    return [];
  }
  if (added.length < 1000) return items.splice(start, count, ...added);
  const tail = items.splice(start);
  for (const item of added.concat(tail.slice(count))) items.push(item);
  return tail.slice(0, count);
}

/** Edits cells in place, marks what must be checked again, and can undo it all. */
export class Journal {
  /** What the edit in progress has done, in order. */
  readonly actions: Action[] = [];
  /** The cells that have a `pending`. */
  readonly touched: Cell[] = [];
  private readonly keyOrder = new KeyOrder();

  /** The cell's `pending`, which starts as `initial` if it has none yet. */
  pendingOf(cell: Cell, initial?: Pending): Pending {
    if (cell.pending === undefined) {
      cell.pending = initial ?? new Pending();
      this.touched.push(cell);
    }
    return cell.pending;
  }

  /** Marks the way from the root to a cell that is about to change. */
  markPathTo(cell: Cell): Pending {
    for (let child = cell; child.parent !== undefined; child = child.parent) {
      const { marks } = this.pendingOf(child.parent);
      const key = child.currentKey();
      if (!marks.has(key)) marks.set(key, "inside");
    }
    return this.pendingOf(cell);
  }

  /** Sets an entry, or an item that exists. In a table, `undefined` removes the key. */
  write(cell: Cell, key: Key, value: unknown, old = cell.get(key)): void {
    const { marks } = this.pendingOf(cell);
    this.actions.push({ type: "write", cell, key, old, oldMark: marks.size > 0 ? marks.get(key) : undefined });
    marks.set(key, "written");
    this.set(cell, key, old, value);
  }

  private set(cell: Cell, key: Key, old: unknown, value: unknown): void {
    const { target } = cell;
    setParent(old, undefined, key);
    setParent(value, cell, key);
    if (cell.kind === Kind.Array || (old !== undefined && value !== undefined)) target[key] = value;
    else if (value !== undefined) {
      this.keyOrder.beforeAdding(cell, key as string);
      setEntry(target, key, value);
      cell.size++;
    } else if (old !== undefined) {
      this.keyOrder.beforeRemoving(cell, key as string);
      delete target[key];
      cell.size--;
    }
  }

  /** Replaces a range of items and gives the old ones. `markAt` gives the mark, if any, for each of `items`. */
  splice(
    cell: Cell,
    start: number,
    count: number,
    items: unknown[],
    markAt: (offset: number) => Mark | undefined = () => "written",
  ): unknown[] {
    const pending = this.pendingOf(cell);
    const oldMarks = pending.marks;
    const end = Math.min(start + count, cell.items.length);
    const removedMarks: Splice["removedMarks"] = [];
    if (start < cell.items.length) pending.movedFrom = Math.min(pending.movedFrom, start);
    for (let index = start; index < end && oldMarks.size > 0; index++) {
      const mark = oldMarks.get(index);
      if (mark !== undefined) removedMarks.push([index, mark]);
      oldMarks.delete(index);
    }
    const shift = items.length - (end - start);
    if (shift !== 0 && end < cell.items.length) {
      pending.marks = new Map(Array.from(oldMarks, ([index, mark]) => [+index < start ? index : +index + shift, mark]));
    }
    const removed = replaceRange(cell.items, start, count, items);
    for (const item of removed) setParent(item, undefined, 0);
    for (let offset = 0; offset < items.length; offset++) {
      const mark = markAt(offset);
      if (mark !== undefined) pending.marks.set(start + offset, mark);
      setParent(items[offset], cell, start + offset);
    }
    this.actions.push({ type: "splice", cell, start, added: items.length, removed, oldMarks, removedMarks });
    return removed;
  }

  /** Sets the watched Date under `key`, which makes it input again. */
  setTime(cell: Cell, key: Key, date: Date, time: number): void {
    this.write(cell, key, date);
    this.actions.push({ type: "time", date, oldTime: date.getTime(), oldIdentity: identityOf(date) as object });
    setTime(date, time);
  }

  /** Undoes all but the first `kept` actions. */
  undo(kept: number): void {
    const regainedKeys = new Set<Cell>();
    for (const action of this.actions.splice(kept).reverse()) {
      if (action.type === "splice") this.undoSplice(action);
      else if (action.type === "time") setTime(action.date, action.oldTime, action.oldIdentity);
      else {
        const { cell, key } = action;
        if (cell.kind === Kind.Table && cell.get(key) === undefined) regainedKeys.add(cell);
        this.undoWrite(action);
      }
    }
    for (const cell of regainedKeys) this.keyOrder.restore(cell);
  }

  private undoWrite({ cell, key, old, oldMark }: Write): void {
    const { marks } = cell.pending as Pending;
    if (oldMark === undefined) marks.delete(key);
    else marks.set(key, oldMark);
    this.set(cell, key, cell.get(key), old);
  }

  private undoSplice({ cell, start, added, removed, oldMarks, removedMarks }: Splice): void {
    const pending = cell.pending as Pending;
    for (let offset = 0; offset < added; offset++) pending.marks.delete(start + offset);
    for (const [index, mark] of removedMarks) oldMarks.set(index, mark);
    pending.marks = oldMarks;
    for (const item of replaceRange(cell.items, start, added, removed)) setParent(item, undefined, 0);
    for (const [offset, item] of removed.entries()) setParent(item, cell, start + offset);
  }

  /** Ends an edit that is accepted, and keeps what its check has learnt. */
  commit(): void {
    for (const cell of this.touched) {
      const pending = cell.pending as Pending;
      cell.passedPlans = pending.passedPlans;
      cell.isIncomplete &&= pending.lacksField;
    }
    this.endEdit(true);
  }

  /** Ends an edit by undoing all of it. */
  rollBack(): void {
    this.undo(0);
    this.endEdit(false);
  }

  private endEdit(isAccepted: boolean): void {
    this.keyOrder.endEdit(isAccepted);
    // Emptied one by one, the lists keep their room for the next edit.
    for (let cell = this.touched.pop(); cell; cell = this.touched.pop()) cell.pending = undefined;
    while (this.actions.length > 0) this.actions.pop();
  }
}
