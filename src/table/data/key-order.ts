import { setEntry } from "../../values/entries.js";
import type { Cell } from "./cell.js";

/** Remembers the key order of tables that have lost a key, so that an undone `delete` can put it back in its place. */
export class KeyOrder {
  /** Each order as of the last accepted edit. It is kept up to date, so that only a first `delete` lists all keys. */
  private readonly orders = new WeakMap<Cell, Set<string>>();
  private cameOrWent: [Cell, string][] = [];

  beforeRemoving(cell: Cell, key: string): void {
    if (!this.orders.has(cell)) this.orders.set(cell, new Set(Object.keys(cell.target)));
    this.cameOrWent.push([cell, key]);
  }

  beforeAdding(cell: Cell, key: string): void {
    if (this.orders.has(cell)) this.cameOrWent.push([cell, key]);
  }

  restore(cell: Cell): void {
    const { target } = cell;
    const order = this.orders.get(cell) ?? new Set();
    for (const key of [...order, ...Object.keys(target).filter((other) => !order.has(other))]) {
      if (!Object.hasOwn(target, key)) continue;
      const value = target[key];
      delete target[key];
      setEntry(target, key, value);
    }
  }

  endEdit(isAccepted: boolean): void {
    if (this.cameOrWent.length === 0) return;
    for (const [cell, key] of isAccepted ? this.cameOrWent : []) {
      this.orders.get(cell)?.delete(key);
      if (Object.hasOwn(cell.target, key)) this.orders.get(cell)?.add(key);
    }
    this.cameOrWent = [];
  }
}
