// A native array method works one item at a time, through states that the descriptor may not allow. While one runs on a
// stored array, its writes are gathered in a draft, and then applied as one edit.

import type { Cell, Mark } from "../data/cell.js";
import { unwrapped } from "../data/wrappers.js";
import { storeOf } from "../store.js";

interface Item {
  value: unknown;
  /** Its index in the stored array, if the method took it from there. */
  from: number | undefined;
}

/** A stored array with the writes of a native method laid over it. */
export class ArrayDraft {
  length: number;
  private readonly written = new Map<number, Item>();
  /** The indexes of the items that the method has picked up and not yet put down, by their value. */
  private readonly inHand = new Map<unknown, (number | undefined)[]>();

  constructor(private readonly cell: Cell) {
    this.length = cell.items.length;
  }

  private itemAt(index: number): Item {
    const { items } = this.cell;
    return this.written.get(index) ?? { value: items[index], from: index < items.length ? index : undefined };
  }

  get(index: number): unknown {
    return index < this.length ? this.itemAt(index).value : undefined;
  }

  /** A method asks whether an index is there before it moves that item, and never of one that it is given. */
  pickUp(index: number): void {
    const { value, from } = this.itemAt(index);
    if (!this.inHand.get(value)?.push(from)) this.inHand.set(value, [from]);
  }

  set(index: number, given: unknown): void {
    const value = unwrapped(given);
    this.written.set(index, { value, from: this.inHand.get(value)?.pop() });
    this.length = Math.max(this.length, index + 1);
  }

  /** Applies the writes. Items that only moved stay attached, and are not taken for input. */
  apply(): void {
    const { cell, length } = this;
    const store = storeOf(cell);
    let start = Math.min(length, cell.items.length);
    let end = length === cell.items.length ? 0 : length;
    for (const index of this.written.keys()) {
      start = Math.min(start, index);
      end = Math.min(Math.max(end, index + 1), length);
    }
    if (start >= end && length === cell.items.length) return;
    const oldEnd = end + cell.items.length - length;
    store.edit(() => {
      const { marks: oldMarks } = store.journal.markPathTo(cell);
      const kept = new Set<number>();
      const copied: number[] = [];
      const marks: (Mark | undefined)[] = [];
      const items = Array.from({ length: end - start }, (_, offset) => {
        const { value, from: claimed } = this.itemAt(start + offset);
        // A comparator or a wrapper may have edited the array in the meantime.
        const from = claimed !== undefined && Object.is(cell.items[claimed], value) ? claimed : undefined;
        if (from !== undefined && from >= start && from < oldEnd && !kept.has(from)) {
          kept.add(from);
          marks.push(oldMarks.get(from));
          return value;
        }
        marks.push(from === undefined ? "written" : (oldMarks.get(from) ?? "inside"));
        copied.push(start + offset);
        return store.copyIn(value, cell, start + offset);
      });
      store.journal.splice(cell, start, oldEnd - start, items, (offset) => marks[offset]);
      store.afterWriting(cell, copied);
    });
  }
}

/** The draft of each array that has a native method running on it through a wrapper. */
export const wrapperDrafts = new Map<Cell, ArrayDraft>();

/** Runs a native method through a proxy around a stored array, so that the wrapper sees each write, as one edit. */
export function runThroughWrapper(cell: Cell, run: () => unknown): unknown {
  if (wrapperDrafts.has(cell)) throw new TypeError("the array was edited while one of its methods was running");
  return storeOf(cell).edit(() => {
    const draft = new ArrayDraft(cell);
    wrapperDrafts.set(cell, draft);
    try {
      const result = run();
      wrapperDrafts.delete(cell);
      draft.apply();
      return result;
    } finally {
      wrapperDrafts.delete(cell);
    }
  });
}
