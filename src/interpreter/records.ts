// Closed tables and lists make up most data, so they have short loops that call each other directly.

import { isTable, Kind, kindOf, type Table } from "../values/kinds.js";
import { walkEntries } from "./entries.js";
import { type Plan, walkOf } from "./plan.js";
import { isOver, Result, type Run, tooDeep } from "./run.js";
import { type TableLayout, write } from "./table-layout.js";

/** As `visit`, but a plan's short loop is called directly, which also spares finding the value's kind. */
export function enter(plan: Plan, value: unknown, run: Run, depth: number): Result {
  if (Array.isArray(value)) {
    if (plan.list !== undefined) return walkList(plan.list, value, Kind.Array, run, depth);
  } else if (plan.record !== undefined && typeof value === "object" && value !== null) {
    const result = walkRecord(plan.record, value as Table, Kind.Table, run, depth);
    if (result !== undefined) return result;
  }
  const kind = kindOf(value);
  return walkOf(plan, kind)(value, kind, run, depth);
}

/** Leaves a table to the general loop, and anything else to the caller. */
function decline(layout: TableLayout, value: object, run: Run, depth: number): Result | undefined {
  return isTable(value) ? walkEntries(layout, value, Kind.Table, run, depth) : undefined;
}

/**
 * For a plain object that starts with a declared field, and so is surely a table; it declines any other. V8 makes
 * `table[key]` and the `hasOwnProperty` call nearly free, but only while the loop has met no unusual object.
 */
export function walkRecord(layout: TableLayout, table: Table, _: Kind, run: Run, depth: number): Result | undefined {
  // Reading a property also makes V8 update an object whose layout is out of date, before the loop rather than in it.
  if (table.constructor !== Object || depth >= run.maxDepth) return decline(layout, table, run, depth);
  let result = Result.Pass;
  let output = table;
  let found = 0;
  let previous = layout.rest;
  for (const key in table) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: see above
    if (!Object.prototype.hasOwnProperty.call(table, key)) continue;
    const value = table[key];
    let slot = previous.next;
    if (slot.name !== key) slot = layout.follow(previous, key);
    if (slot.window.has(value)) {
      previous = slot;
      found += slot.weight;
      continue;
    }
    if (value === undefined) continue;
    let outcome: Result;
    if (slot.plan !== undefined) {
      previous = slot;
      found += slot.weight;
      run.path[depth] = key;
      outcome = enter(slot.plan, value, run, depth + 1);
    } else if (previous === layout.rest) break;
    else outcome = layout.visitEntry(key, slot, value, run, depth);
    if (outcome === Result.Pass) continue;
    result |= outcome & ~Result.Ended;
    if (isOver(result, run)) return Result.Failed;
    if (outcome & Result.Changed) output = write(table, output, key, run.output);
  }
  if (previous === layout.rest) return decline(layout, table, run, depth);
  if (found !== layout.totalWeight) return result | layout.visitMissing(table, output, found, run, depth);
  if (output !== table) run.output = output;
  return result;
}

export function walkList(items: Plan, array: unknown[], _: Kind, run: Run, depth: number): Result {
  if (depth >= run.maxDepth) throw tooDeep(run, depth);
  const { window } = items;
  let result = Result.Pass;
  let output = array;
  for (let index = 0; index < array.length; index++) {
    const item = array[index];
    if (window.has(item)) continue;
    run.path[depth] = index;
    const outcome = enter(items, item, run, depth + 1);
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
