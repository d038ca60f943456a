import { copyTable } from "../../values/copy.js";
import { setEntry } from "../../values/entries.js";
import { Kind, kindOf, type Table } from "../../values/kinds.js";
import { type Cell, cellOf, type Key } from "../data/cell.js";
import { frozenDate } from "../data/dates.js";
import { isSame, mapEntries, snapshotOf, unlessCyclic } from "../data/snapshot.js";

/** The type of a view of a `T`: read-only at every depth. */
export type View<T> = T extends Date | ((...args: never[]) => unknown)
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K, View<V>>
    : T extends ReadonlySet<infer V>
      ? ReadonlySet<View<V>>
      : T extends object
        ? { readonly [K in keyof T]: View<T[K]> }
        : T;

function refuseChange(): never {
  throw new TypeError("a Map or Set in a view can't be changed");
}

function frozenCollection(collection: object, adder: "set" | "add"): object {
  for (const name of [adder, "delete", "clear"]) Object.defineProperty(collection, name, { value: refuseChange });
  return Object.freeze(collection);
}

/** For what is stored outside cells. What can't be copied, such as an instance with private fields, is shared. */
function frozenCopy(value: unknown): unknown {
  if (value instanceof Date) return frozenDate(value);
  if (value instanceof Set) return frozenCollection(new Set(Array.from(value, frozenCopy)), "add");
  if (value instanceof Map) {
    return frozenCollection(new Map(Array.from(value, ([key, child]) => [key, frozenCopy(child)])), "set");
  }
  const copy = snapshotOf(value) as Table;
  if (copy === value || !(kindOf(copy) & Kind.Container)) return copy;
  for (const key of Object.keys(copy)) setEntry(copy, key, frozenCopy(copy[key]));
  return Object.freeze(copy);
}

const entryOf = (view: Table | undefined, key: Key): unknown =>
  view && Object.hasOwn(view, key) ? view[key] : undefined;

/** The view of a stored value. `earlier` is what the last view had in its place. */
function viewOfValue(value: unknown, earlier: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const cell = cellOf(value);
  if (cell) return viewOf(cell, kindOf(earlier) === cell.kind ? (earlier as Table) : undefined);
  return isSame(value, earlier) ? earlier : unlessCyclic(() => frozenCopy(value), value);
}

/** Whether two views hold the same data. What they share isn't read. */
function isAlike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!(kindOf(a) & kindOf(b) & Kind.Container) || !Object.isFrozen(a)) return isSame(a, b);
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => isAlike(item, b[at]));
  const keys = Object.keys(a as Table);
  return (
    keys.every((key) => isAlike((a as Table)[key], entryOf(b as Table, key))) &&
    keys.length === Object.keys(b as Table).length &&
    (Object.getPrototypeOf(a) === Object.getPrototypeOf(b) || isSame(a, b))
  );
}

/** `last` with the entries under `keys` brought up to date. */
function patched(cell: Cell, last: Table, keys: Set<Key>): Table {
  const entries = Array.from(keys, (key) => [key, viewOfValue(cell.get(key), entryOf(last, key))] as const);
  const isAsLong = !Array.isArray(last) || last.length === cell.items.length;
  if (isAsLong && entries.every(([key, value]) => isAlike(value, entryOf(last, key)))) return last;
  const view = (Array.isArray(last) ? [...last] : copyTable(last)) as Table;
  for (const [key, value] of entries) {
    if (Object.hasOwn(cell.target, key)) setEntry(view, key, value);
    else delete view[key];
  }
  return Object.freeze(view);
}

/** A view made from all of the cell's entries, or `last` if that holds the same. */
function rebuilt(cell: Cell, last: Table | undefined): Table {
  const view = Object.freeze(mapEntries(cell, cell.target, (child, key) => viewOfValue(child, entryOf(last, key))));
  return last && isAlike(view, last) ? last : view;
}

/** A cell's frozen copy. `replaced` is the view of whatever was in its place before, to share what is equal. */
export function viewOf(cell: Cell, replaced?: Table): Table {
  const { view: last, staleKeys, pending } = cell;
  if (last && !staleKeys && !pending) return last;
  const canPatch = last && staleKeys instanceof Set && !pending;
  const view = canPatch ? patched(cell, last, staleKeys) : rebuilt(cell, last ?? replaced);
  // An edit in progress may yet be undone.
  if (!pending) {
    cell.view = view;
    cell.staleKeys = undefined;
  }
  return view;
}

/** Notes what an accepted edit has changed in the cells that have a view. */
export function markViewsStale(touched: Cell[]): void {
  for (const cell of touched) {
    const { view, pending } = cell;
    if (!view || !pending || cell.staleKeys === "all") continue;
    const staleKeys = cell.staleKeys ?? new Set();
    for (const key of pending.marks.keys()) staleKeys.add(key);
    // The bound keeps the set from growing for ever in a table whose keys come and go.
    const isPatchable = pending.movedFrom === Infinity && staleKeys.size <= 1000;
    cell.staleKeys = isPatchable ? staleKeys : "all";
  }
}
