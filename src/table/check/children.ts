// The walk over a cell's children. It chooses which to visit and where their outputs go; the layouts, which ordinary
// validation uses too, do the judging.

import { takesMissing } from "../../descriptor/admits.js";
import { STRIPPED, type TableLayout } from "../../interpreter/loops/table-layout.js";
import type { Plan } from "../../interpreter/planning/plan.js";
import type { ArrayLayout } from "../../interpreter/rules/arrays.js";
import { changed, isOver, Result, tooDeep } from "../../interpreter/run.js";
import { Kind } from "../../values/kinds.js";
import { type Cell, cellOf, type Key } from "../data/cell.js";
import { noteLackingField } from "./incomplete.js";
import { storeInTrialCopy, storeOutput } from "./store-output.js";
import { Source, type TableRun, type TableWalk } from "./table-run.js";

/** Whether the unmarked keys are known to pass. Under a `_transform` they aren't: its output need not fit its rules. */
const passedBefore = (cell: Cell, plan: Plan): boolean => cell.passedPlans.includes(plan) && !plan.node.transform;

function sourceOf({ pending, isIncomplete, kind }: Cell, key: Key): Source {
  if (pending?.isNew) return isIncomplete && kind === Kind.Table ? Source.Start : Source.Input;
  return pending?.marks.get(key) === "written" ? Source.Input : Source.Stored;
}

function walkKeys<K extends Key>(
  cell: Cell,
  keys: Iterable<K>,
  visit: (cell: Cell, key: K, value: unknown, run: TableRun, depth: number) => Result,
  run: TableRun,
  depth: number,
): Result {
  if (depth >= run.maxDepth) throw tooDeep(run, depth);
  let result = Result.Pass;
  let trialCopy: Cell | undefined;
  for (const key of keys) {
    run.sources[depth + 1] = sourceOf(cell, key);
    const outcome = visit(cell, key, cell.get(key), run, depth);
    result |= outcome & Result.Failed;
    if (isOver(result, run)) break;
    if (outcome & Result.Changed) {
      const output = run.output === STRIPPED ? undefined : run.output;
      if (run.tentative === 0 && !cell.original) storeOutput(run, cell, key, output);
      else {
        trialCopy ??= run.cells.trialCopy(cell);
        storeInTrialCopy(trialCopy, key, output);
      }
    }
    if (cell.isIncomplete && cellOf((trialCopy ?? cell).get(key))?.pending?.lacksField) noteLackingField(run, cell);
  }
  if (!trialCopy) return result;
  if (cell.pending?.lacksField) noteLackingField(run, trialCopy);
  return result | changed(run, trialCopy.proxy);
}

/** The edited keys come first: a union member or a condition that fails mostly does so there, and the rest is spared. */
function* allKeys({ pending, target }: Cell, expected: string[]): Generator<string> {
  const isEdited = pending !== undefined && !pending.isNew;
  const first = new Set(isEdited ? (pending.marks.keys() as Iterable<string>) : Object.keys(target));
  for (const key of expected) first.add(key);
  yield* first;
  if (isEdited) yield* Object.keys(target).filter((key) => !first.has(key));
}

/** Walks a stored table's entries: only the marked ones, if it has passed this plan before. */
export function entriesWalk(plan: Plan, layout: TableLayout): TableWalk {
  const expected = layout.expected.map(({ name }) => name);
  function visit(cell: Cell, key: string, value: unknown, run: TableRun, depth: number): Result {
    const wasNeverSet = value === undefined && cell.isIncomplete && !cell.pending?.marks.has(key);
    const field = wasNeverSet && run.excusesUnsetFields ? layout.fields.get(key) : undefined;
    if (!field || takesMissing(field.node)) return layout.visitEntry(key, layout.slotOf(key), value, run, depth);
    noteLackingField(run, cell);
    return Result.Pass;
  }
  return (value, _, run, depth) => {
    const cell = cellOf(value) as Cell;
    if (!passedBefore(cell, plan)) {
      const fieldsSuffice = layout.isOpen && layout.fields.size < cell.size;
      return walkKeys(cell, fieldsSuffice ? layout.fields.keys() : allKeys(cell, expected), visit, run, depth);
    }
    const marked = (cell.pending?.marks.keys() ?? []) as Iterable<string>;
    return walkKeys(cell, cell.isIncomplete ? new Set([...marked, ...expected]) : marked, visit, run, depth);
  };
}

/** Walks a stored array's items: only the marked ones, if it has passed this plan and no tuple position has moved. */
export function itemsWalk(plan: Plan, layout: ArrayLayout): TableWalk {
  const visit = (_: Cell, index: number, item: unknown, run: TableRun, depth: number): Result =>
    layout.visitItem(index, item, run, depth);
  return (value, _, run, depth) => {
    const cell = cellOf(value) as Cell;
    const { pending, items } = cell;
    const needsAll = !passedBefore(cell, plan) || (pending !== undefined && pending.movedFrom < layout.tuple.length);
    const indexes = needsAll
      ? Array(Math.max(items.length, layout.tuple.length)).keys()
      : ((pending?.marks.keys() ?? []) as Iterable<number>);
    const surplus = layout.checkSurplus(items, run, depth);
    return isOver(surplus, run) ? surplus : surplus | walkKeys(cell, indexes, visit, run, depth);
  };
}
