// A check gives outputs: defaults, coerced values and the like. This puts them in the table, as part of the edit.

import { setEntry } from "../../values/entries.js";
import { Kind } from "../../values/kinds.js";
import { type Cell, cellOf, type Key } from "../data/cell.js";
import type { TableRun } from "./table-run.js";

/** Stores the output for one key. */
export function storeOutput(run: TableRun, cell: Cell, key: Key, output: unknown): void {
  const { journal } = run;
  const old = cellOf(cell.get(key));
  const next = cellOf(output);
  if (old && next?.original === old) copyEntries(run, old, next);
  else {
    journal.markPathTo(cell);
    if (!cell.hasInput(key)) for (let at: Cell | undefined = cell; at; at = at.parent) at.pending?.forgetPasses();
    const length = cell.kind === Kind.Array ? cell.items.length : Infinity;
    const stored = next?.original ? copyEntries(run, next.original, next).proxy : output;
    if (typeof key === "string" || key < length) journal.write(cell, key, stored);
    else journal.splice(cell, length, 0, [...Array(key - length), stored]);
  }
  run.memo?.forgetOutcomes();
}

/** Puts the output for one key in a trial copy. No journal is needed: a copy that isn't wanted is dropped. */
export function storeInTrialCopy(copy: Cell, key: Key, output: unknown): void {
  const { kind, pending, target } = copy;
  if (!copy.hasInput(key)) pending?.forgetPasses();
  pending?.marks.set(key, "written");
  if (kind === Kind.Table) copy.size += Number(output !== undefined) - Number(Object.hasOwn(target, key));
  if (output === undefined && kind === Kind.Table) delete target[key];
  else setEntry(target, key, output);
}

/** Gives `cell` the entries of `source`, so that the proxy that the user holds stays the stored one. */
export function copyEntries(run: TableRun, cell: Cell, source: Cell): Cell {
  const isArray = cell.kind === Kind.Array;
  if (isArray && source.items.length < cell.items.length) {
    run.journal.splice(cell, source.items.length, cell.items.length, []);
  }
  for (const key of isArray ? source.keys() : new Set([...cell.keys(), ...source.keys()])) {
    const value = source.get(key);
    if (!Object.hasOwn(cell.target, key) || !Object.is(cell.target[key], value)) storeOutput(run, cell, key, value);
  }
  const pending = run.journal.pendingOf(cell);
  pending.passedPlans = [...(source.pending ?? source).passedPlans];
  pending.lacksField = source.pending?.lacksField ?? false;
  cell.wasChecked = true;
  return cell;
}
