// Libraries such as Vue put a proxy of their own around ours. The language makes every proxy pass `isExtensible` on to
// its target, so asking that of a wrapper reaches our trap, which says whose it is.

import { type Cell, cellOf } from "./cell.js";

let answer: Cell | undefined;

/** The work of the `isExtensible` trap. */
export function answerFor(cell: Cell): void {
  answer = cell;
}

/** The cell behind one of our proxies, or behind any number of other proxies around it. */
export function cellBehind(value: unknown): Cell | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const own = cellOf(value);
  if (own) return own;
  answer = undefined;
  Object.isExtensible(value);
  const cell = answer;
  answer = undefined;
  return cell;
}

/** Our own proxy in place of a wrapper around it; any other value as it is. */
export const unwrapped = (value: unknown): unknown => cellBehind(value)?.proxy ?? value;
