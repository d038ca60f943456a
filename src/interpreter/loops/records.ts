// Records and lists make up most data, so they have short loops that call each other directly. The calls
// are spelled out in each: a helper would add a stack frame on every level, and data could not nest as deep.

import { Kind, kindOf, type Table } from "../../values/kinds.js";
import { type Plan, walkOf } from "../planning/plan.js";
import { isOver, Result, type Run, tooDeep } from "../run.js";
import { walkEntries } from "./entries.js";
import { type TableLayout, write } from "./table-layout.js";

const startsWithDigit = (key: string): boolean => key.charCodeAt(0) >= 48 && key.charCodeAt(0) <= 57;

/**
 * Whether V8 can list a table's keys from its cache. It can't for an object with integer keys, which come first, or
 * with very many, and it keeps one with no prototype in the same slow form.
 */
function isOrdinary(table: Table): boolean {
  let count = 0;
  for (const key in table) if (count++ === 0 && startsWithDigit(key)) return false;
  return count < 100 && table instanceof Object;
}

/**
 * The loop for a record: a table whose schema has fields and no other rules for its entries. V8 makes `table[key]` and
 * the `hasOwnProperty` call nearly free, but one object that is not ordinary would end that for the whole process.
 */
export function walkRecord(layout: TableLayout, table: Table, _: Kind, run: Run, depth: number): Result {
  if (!isOrdinary(table)) return walkEntries(layout, table, Kind.Table, run, depth);
  if (depth >= run.maxDepth) throw tooDeep(run, depth);
  let result = Result.Pass;
  let output = table;
  let tally = 0;
  let previous = layout.rest;
  for (const key in table) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: see above
    if (!Object.prototype.hasOwnProperty.call(table, key)) continue;
    const value = table[key];
    let slot = previous.next;
    if (slot.name !== key) slot = layout.follow(previous, key);
    if (slot.sure.has(value)) {
      previous = slot;
      tally += slot.tallyValue;
      continue;
    }
    if (value === undefined) continue;
    const { plan } = slot;
    let outcome: Result;
    if (plan === undefined) {
      if (layout.isOpen === true) continue;
      outcome = layout.visitEntry(key, slot, value, run, depth);
    } else {
      previous = slot;
      tally += slot.tallyValue;
      run.path[depth] = key;
      const kind = kindOf(value);
      if (kind === Kind.Table && plan.record !== undefined)
        outcome = walkRecord(plan.record as TableLayout, value as Table, kind, run, depth + 1);
      else if (kind === Kind.Array && plan.listItems !== undefined)
        outcome = walkList(plan.listItems, value as unknown[], kind, run, depth + 1);
      else outcome = walkOf(plan, kind)(value, kind, run, depth + 1);
    }
    if (outcome === Result.Pass) continue;
    result |= outcome & ~Result.Ended;
    if (isOver(result, run)) return Result.Failed;
    if (outcome & Result.Changed) output = write(table, output, key, run.output);
  }
  if (tally !== layout.fullTally) return result | layout.visitMissing(table, output, tally, run, depth);
  if (output !== table) run.output = output;
  return result;
}

/** The loop for an array whose items all have one plan. */
export function walkList(items: Plan, array: unknown[], _: Kind, run: Run, depth: number): Result {
  if (depth >= run.maxDepth) throw tooDeep(run, depth);
  const { sure } = items;
  let result = Result.Pass;
  let output = array;
  for (let index = 0; index < array.length; index++) {
    const item = array[index];
    if (sure.has(item)) continue;
    run.path[depth] = index;
    const kind = kindOf(item);
    const outcome =
      kind === Kind.Table && items.record !== undefined
        ? walkRecord(items.record as TableLayout, item as Table, kind, run, depth + 1)
        : walkOf(items, kind)(item, kind, run, depth + 1);
    if (outcome === Result.Pass) continue;
    result |= outcome & ~Result.Ended;
    if (isOver(result, run)) return Result.Failed;
    if (!(outcome & Result.Changed)) continue;
    if (output === array) output = Array.from(array);
    output[index] = run.output;
  }
  if (output !== array) run.output = output;
  return result;
}
