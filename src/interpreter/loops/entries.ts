// The loop that can walk any table.

import { type Kind, kindOf, type Table } from "../../values/kinds.js";
import { walkOf } from "../planning/plan.js";
import type { SureValues } from "../planning/sure-values.js";
import { isOver, Result, type Run, tooDeep } from "../run.js";
import { type TableLayout, write } from "./table-layout.js";

function areIn(values: unknown[], sure: SureValues): boolean {
  for (let index = 0; index < values.length; index++) if (!sure.has(values[index])) return false;
  return true;
}

/** Loops over the data's keys, not the fields: real schemas declare hundreds, and real documents use five. */
export function walkEntries(layout: TableLayout, table: Table, _: Kind, run: Run, depth: number): Result {
  if (depth >= run.maxDepth) throw tooDeep(run, depth);
  // Not `table[key]`: V8 makes that fast only in a loop that never meets an unusual object, and this one does.
  // The values come in the order of the keys, and end where the inherited keys begin.
  const values = Object.values(table);
  if (layout.fields.size === 0 && areIn(values, layout.rest.sure)) return Result.Pass;
  let index = 0;
  let result = Result.Pass;
  let output = table;
  let tally = 0;
  let previous = layout.rest;
  for (const key in table) {
    if (index >= values.length) break;
    const value = values[index++];
    if (value === undefined) continue;
    let slot = previous.next;
    if (slot.name !== key) slot = layout.follow(previous, key);
    if (slot !== layout.rest) previous = slot;
    else if (layout.isOpen === true) continue;
    tally += slot.tallyValue;
    if (slot.sure.has(value)) continue;
    const kind = kindOf(value);
    run.path[depth] = key;
    const outcome =
      slot.plan === undefined || layout.isSimple === false
        ? layout.visitEntry(key, slot, value, run, depth)
        : walkOf(slot.plan, kind)(value, kind, run, depth + 1);
    if (outcome === Result.Pass) continue;
    result |= outcome & ~Result.Ended;
    if (isOver(result, run)) return Result.Failed;
    if (outcome & Result.Changed) output = write(table, output, key, run.output);
  }
  if (tally !== layout.fullTally) return result | layout.visitMissing(table, output, tally, run, depth);
  if (output !== table) run.output = output;
  return result;
}
