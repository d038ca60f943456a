import { copyDeep } from "../../values/copy.js";
import { isStackOverflow, MAX_DEPTH, TooDeep } from "../../values/depth.js";
import { setEntry } from "../../values/entries.js";
import { isEqual } from "../../values/equal.js";
import { Kind, type Table } from "../../values/kinds.js";
import { type Cell, cellOf } from "./cell.js";
import { isWatchedDate, watchedCopy } from "./dates.js";

/** A plain table or array like the cell's, of `entries` passed through `convert`. */
export function mapEntries(
  cell: Cell,
  entries: Table,
  convert: (value: unknown, key: string | number) => unknown,
): Table {
  if (cell.kind === Kind.Array) return (entries as unknown as unknown[]).map(convert) as unknown as Table;
  const copy = Object.create(Object.getPrototypeOf(cell.target));
  for (const key of Object.keys(entries)) setEntry(copy, key, convert(entries[key], key));
  return copy;
}

function copyCells(value: unknown, leaf: (value: unknown) => unknown): unknown {
  const cell = cellOf(value);
  return cell ? mapEntries(cell, cell.target, (child) => copyCells(child, leaf)) : leaf(value);
}

/** A stored value for a descriptor's function, which may change it without editing the table. */
export function plainCopy(value: unknown): unknown {
  return copyCells(value, (leaf) => (isWatchedDate(leaf) ? watchedCopy(leaf) : leaf));
}

/** What `attempt` gives, or `fallback` if it meets a cycle, as it may inside a stored Map. */
export function unlessCyclic<T>(attempt: () => T, fallback: T): T {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof TooDeep || isStackOverflow(error)) return fallback;
    throw error;
  }
}

/** A stored value as plain data that shares nothing editable with the table. */
export function snapshotOf(value: unknown): unknown {
  return copyCells(value, (leaf) =>
    typeof leaf === "object" ? unlessCyclic(() => copyDeep(leaf, MAX_DEPTH), leaf) : leaf,
  );
}

/** Whether replacing one plain value by another changes nothing. */
export function isSame(a: unknown, b: unknown): boolean {
  return typeof a === "object" ? unlessCyclic(() => isEqual(a, b, MAX_DEPTH), false) : Object.is(a, b);
}
