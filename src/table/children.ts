// The walk over a stored table's or array's children. It chooses which to visit and where outputs go; the layouts,
// which ordinary validation uses too, do the judging.

import { takesMissing } from "../descriptor/admits.js";
import { STRIPPED, type TableLayout } from "../interpreter/loops/table-layout.js";
import type { Plan, Walk } from "../interpreter/planning/plan.js";
import type { ArrayLayout } from "../interpreter/rules/arrays.js";
import { changed, isOver, Result, type Run, tooDeep } from "../interpreter/run.js";
import { setEntry } from "../values/entries.js";
import { Kind } from "../values/kinds.js";
import { type Cell, cellOf, type Key } from "./cell.js";
import type { Store } from "./store.js";

/** Stores a child's output: in place, unless the walk may be thrown away. Gives the cell that now has it. */
function keep(cell: Cell, current: Cell, key: Key, run: Run): Cell {
  const store = run.host as Store;
  const value = run.output === STRIPPED ? undefined : run.output;
  if (run.tentative === 0 && !cell.original) {
    store.put(cell, key, value);
    return cell;
  }
  const copy = current === cell ? store.standIn(cell) : current;
  if (!copy.hasInput(key)) copy.change?.forgetPasses();
  copy.change?.marks.set(key, true);
  if (copy.kind === Kind.Table) copy.size += Number(value !== undefined) - Number(Object.hasOwn(copy.target, key));
  if (value === undefined && copy.kind === Kind.Table) delete copy.target[key];
  else setEntry(copy.target, key, value);
  return copy;
}

/** A transform's output need not fit its input's rules, so passing them once says nothing about the other keys. */
const isHeld = (cell: Cell, plan: Plan): boolean => cell.holds.includes(plan) && !plan.node.transform;

function walkKeys<K extends Key>(
  cell: Cell,
  keys: Iterable<K>,
  visit: (cell: Cell, key: K, value: unknown, run: Run, depth: number) => Result,
  run: Run,
  depth: number,
): Result {
  if (depth >= run.maxDepth) throw tooDeep(run, depth);
  const store = run.host as Store;
  const { change } = cell;
  let result = Result.Pass;
  let current = cell;
  for (const key of keys) {
    store.isInput = change !== undefined && (change.isNew || change.marks.get(key) === true);
    store.allowsPartial = cell.isPartial && change?.isNew === true && cell.kind === Kind.Table;
    const outcome = visit(cell, key, cell.get(key), run, depth);
    result |= outcome & Result.Failed;
    if (isOver(result, run)) break;
    if (outcome & Result.Changed) current = keep(cell, current, key, run);
    if (cell.isPartial && cellOf(current.get(key))?.change?.isWaiting) wait(store, cell);
  }
  store.isInput = false;
  if (current === cell) return result;
  if (cell.change?.isWaiting) wait(store, current);
  return result | changed(run, current.proxy);
}

export function wait(store: Store, cell: Cell): void {
  if (!cell.change) store.journal.track(cell).passed = [...cell.holds];
  store.journal.track(cell).isWaiting = true;
}

/** The edited keys come first: a union member or a condition that fails mostly does so there, and the rest is spared. */
function* allKeys({ change, target }: Cell, expected: string[]): Generator<string> {
  const isEdited = change !== undefined && !change.isNew;
  const first = new Set(isEdited ? (change.marks.keys() as Iterable<string>) : Object.keys(target));
  for (const key of expected) first.add(key);
  yield* first;
  if (isEdited) yield* Object.keys(target).filter((key) => !first.has(key));
}

export function storedEntries(plan: Plan, layout: TableLayout): Walk {
  const expected = layout.expected.map(({ name }) => name);
  function visit(cell: Cell, key: string, value: unknown, run: Run, depth: number): Result {
    const store = run.host as Store;
    const isExcused = value === undefined && cell.isPartial && run.tentative === store.excusesAt;
    const field = layout.fields.get(key);
    if (isExcused && !cell.change?.marks.has(key) && field && !takesMissing(field.node)) {
      wait(store, cell);
      return Result.Pass;
    }
    return layout.visitEntry(key, layout.slotOf(key), value, run, depth);
  }
  return (value, _, run, depth) => {
    const cell = cellOf(value) as Cell;
    const marked = (cell.change?.marks.keys() ?? []) as Iterable<string>;
    if (!isHeld(cell, plan)) {
      const isSparse = layout.isOpen && layout.fields.size < cell.size;
      return walkKeys(cell, isSparse ? layout.fields.keys() : allKeys(cell, expected), visit, run, depth);
    }
    return walkKeys(cell, cell.isPartial ? new Set([...marked, ...expected]) : marked, visit, run, depth);
  };
}

export function storedItems(plan: Plan, layout: ArrayLayout): Walk {
  const visit = (_: Cell, index: number, item: unknown, run: Run, depth: number): Result =>
    layout.visitItem(index, item, run, depth);
  return (value, _, run, depth) => {
    const cell = cellOf(value) as Cell;
    const { change, items } = cell;
    const isWhole = !isHeld(cell, plan) || (change !== undefined && change.movedFrom < layout.tuple.length);
    const indexes = isWhole
      ? Array(Math.max(items.length, layout.tuple.length)).keys()
      : ((change?.marks.keys() ?? []) as Iterable<number>);
    const surplus = layout.checkSurplus(items, run, depth);
    return isOver(surplus, run) ? surplus : surplus | walkKeys(cell, indexes, visit, run, depth);
  };
}
