// Each mutating array method as one edit. The native ones would go through the proxy one item at a time, and be
// judged on states half-way through.

import { Kind } from "../../values/kinds.js";
import type { Cell, Mark } from "../data/cell.js";
import { cellBehind } from "../data/wrappers.js";
import { storeOf } from "../store.js";
import { runThroughWrapper } from "./array-draft.js";

type Method = (cell: Cell, args: unknown[]) => unknown;

/** The longest run of missing items that one edit may make, so that a stray index can't exhaust memory. */
const MAX_GAP = 2 ** 20;

function integer(value: unknown): number {
  return Math.trunc(Number(value)) || 0;
}

/** Reads positions as array methods do. All are converted before the length is read, as converting can run code. */
function positions(cell: Cell, ...given: [value: unknown, fallback: number][]): number[] {
  const numbers = given.map(([value, fallback]) => (value === undefined ? fallback : integer(value)));
  const { length } = cell.items;
  return numbers.map((at) => (at < 0 ? Math.max(length + at, 0) : Math.min(at, length)));
}

/** Replaces `count` items at `start` with copies of `values`, and gives the old ones. */
function replace(cell: Cell, start: number, count: number, values: unknown[], mark: Mark = "written"): unknown[] {
  const store = storeOf(cell);
  return store.edit(() => {
    const added = values.map((value, offset) => store.copyIn(value, cell, start + offset));
    store.journal.markPathTo(cell);
    const at = Math.min(start, cell.items.length);
    const removed = store.journal.splice(cell, at, count, added, () => mark);
    const indexes = store.isInUpdate ? added.map((_, offset) => at + offset) : [];
    store.afterWriting(cell, indexes);
    return removed;
  });
}

/** Puts the same items in another order. Those not yet checked stay marked. */
function reorder(cell: Cell, items: unknown[]): void {
  const store = storeOf(cell);
  store.edit(() => {
    const pending = new Map<unknown, Mark[]>();
    for (const [index, mark] of store.journal.markPathTo(cell).marks) {
      const marks = pending.get(cell.target[index]) ?? [];
      marks.push(mark);
      pending.set(cell.target[index], marks);
    }
    store.journal.splice(cell, 0, items.length, items, (offset) => pending.get(items[offset])?.pop());
    store.afterWriting(cell, []);
  });
}

/** Appends missing items up to `length`, then `values`. */
export function grow(cell: Cell, length: number, values: unknown[]): void {
  const gap = length - cell.items.length;
  if (gap > MAX_GAP) throw storeOf(cell).refusal(cell, [], `would leave ${gap} items missing`, "too_big");
  replace(cell, cell.items.length, 0, gap ? [...Array(gap), ...values] : values);
}

/** Replaces the item at `index` with the one that was there before, or with none. That is no new input. */
export function putBack(cell: Cell, index: number, earlier: unknown[]): void {
  replace(cell, index, 1, earlier, "inside");
}

/** Cuts an array short, or pads it with missing items. */
export function setLength(cell: Cell, length: number): void {
  if (length > cell.items.length) grow(cell, length, []);
  else replace(cell, length, cell.items.length - length, []);
}

const edits: Record<string, Method> = {
  push(cell, values) {
    const { length } = cell.items;
    replace(cell, length, 0, values);
    return length + values.length;
  },
  unshift(cell, values) {
    const { length } = cell.items;
    replace(cell, 0, 0, values);
    return length + values.length;
  },
  pop: (cell) => replace(cell, Math.max(cell.items.length - 1, 0), 1, [])[0],
  shift: (cell) => replace(cell, 0, 1, [])[0],
  splice(cell, args) {
    const count = args.length === 1 ? Infinity : Math.max(integer(args[1]), 0);
    return replace(cell, positions(cell, [args[0], 0])[0], count, args.slice(2));
  },
  fill(cell, [value, from, to]) {
    const [start, end] = positions(cell, [from, 0], [to, Infinity]);
    if (end > start) replace(cell, start, end - start, Array(end - start).fill(value));
    return cell.proxy;
  },
  copyWithin(cell, [at, from, to]) {
    const [target, start, end] = positions(cell, [at, 0], [from, 0], [to, Infinity]);
    const values = cell.items.slice(start, Math.min(end, start + cell.items.length - target));
    const store = storeOf(cell);
    store.edit(() => {
      const written = values.flatMap((_, offset) =>
        cell.pending?.marks.get(start + offset) === "written" ? target + offset : [],
      );
      replace(cell, target, values.length, values, "inside");
      for (const index of written) cell.pending?.marks.set(index, "written");
    });
    return cell.proxy;
  },
  reverse(cell) {
    reorder(cell, cell.items.toReversed());
    return cell.proxy;
  },
  sort(cell, [compare]) {
    const before = cell.items.slice();
    const sorted = before.toSorted(compare as undefined);
    if (before.length !== cell.items.length || before.some((item, index) => !Object.is(item, cell.items[index]))) {
      throw new TypeError("the array was edited while it was being sorted");
    }
    reorder(cell, sorted);
    return cell.proxy;
  },
};

/** Our methods, by the native one that each replaces. On any other array they do what that does. */
export const arrayMethods: ReadonlyMap<unknown, unknown> = new Map(
  Object.entries(edits).map(([name, edit]) => {
    const native = Array.prototype[name as "push"];
    function method(this: unknown, ...args: unknown[]): unknown {
      const cell = cellBehind(this);
      if (cell?.kind !== Kind.Array) return native.apply(this, args);
      return cell.proxy === this ? edit(cell, args) : runThroughWrapper(cell, () => native.apply(this, args));
    }
    return [native, method];
  }),
);
