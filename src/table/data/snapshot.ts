import { setEntry } from "../../values/entries.js";
import { Kind } from "../../values/kinds.js";
import { cellOf } from "./cell.js";

/** A stored value without its proxies. `leaf` makes the copy of anything that is no table or array. */
export function plainCopy(value: unknown, leaf: (value: unknown) => unknown = (same) => same): unknown {
  const cell = cellOf(value);
  if (!cell) return leaf(value);
  if (cell.kind === Kind.Array) return Array.from(cell.items, (item) => plainCopy(item, leaf));
  const copy = Object.create(Object.getPrototypeOf(cell.target));
  for (const key of Object.keys(cell.target)) setEntry(copy, key, plainCopy(cell.target[key], leaf));
  return copy;
}
