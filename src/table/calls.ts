import { display } from "../issues/display.js";
import type { Cell } from "./data/cell.js";
import { releaseAll, releaseInterrupted } from "./data/held-writes.js";
import { snapshotOf } from "./data/snapshot.js";
import { cellBehind } from "./data/wrappers.js";
import { storeOf } from "./store.js";
import type { Listener } from "./watch/listeners.js";
import { type View, viewOf } from "./watch/view.js";

function cellFor(table: unknown, call: string): Cell {
  const cell = cellBehind(table);
  if (!cell) throw new TypeError(`${call} needs a table from makeTable, got ${display(table)}`);
  releaseInterrupted();
  return cell;
}

/** Makes several edits as one: checked once at the end, and all undone if the check or `edit` throws. */
export function update<T>(table: T, edit: (draft: T) => void): void {
  const store = storeOf(cellFor(table, "update"));
  // No write may cross into or out of what is undone as one.
  releaseAll();
  store.update(() => {
    try {
      const returned = edit(table) as Promise<unknown> | undefined;
      if (typeof returned?.then === "function") throw new TypeError("update is synchronous, but its callback is not");
    } finally {
      releaseAll();
    }
  });
}

/** A plain deep copy of a table, or of a table or array inside one. */
export function snapshot<T>(table: T): T {
  return snapshotOf(cellFor(table, "snapshot").proxy) as T;
}

/** A deeply frozen copy of a table. It is the same object until the table changes, and shares what did not change. */
export function view<T>(table: T): View<T> {
  const cell = cellFor(table, "view");
  storeOf(cell).hasViews = true;
  return viewOf(cell) as View<T>;
}

/** Calls `listener` after each accepted edit that changes the table. Gives a function that ends the subscription. */
export function subscribe(table: object, listener: Listener): () => void {
  const cell = cellFor(table, "subscribe");
  if (typeof listener !== "function") throw new TypeError(`subscribe needs a function, got ${display(listener)}`);
  return storeOf(cell).listeners.add(cell, listener);
}
