// A table may start without its required fields. Until it has them all, the rules that would need them are skipped.

import type { Node } from "../../descriptor/node.js";
import type { Step, Walk } from "../../interpreter/planning/plan.js";
import { Union } from "../../interpreter/rules/unions.js";
import { changed, Result } from "../../interpreter/run.js";
import { type Cell, cellOf } from "../data/cell.js";
import { plainCopy } from "../data/snapshot.js";
import type { TableRun, TableWalk } from "./table-run.js";

/** Records that a required field was excused in this cell or below it, so that it stays incomplete. */
export function noteLackingField({ journal }: TableRun, cell: Cell): void {
  if (!cell.pending) journal.pendingOf(cell).passedPlans = [...cell.passedPlans];
  journal.pendingOf(cell).lacksField = true;
}

const lacksField = (cell: Cell): boolean | undefined => cell.pending?.lacksField;

function skippedIf(isSkipped: (cell: Cell) => boolean | undefined, step: Step): Step {
  const walk: Walk = (value, kind, run, depth) => {
    const cell = cellOf(value);
    return cell && isSkipped(cell) ? Result.Pass : step.walk(value, kind, run, depth);
  };
  return { ...step, walk };
}

/** A union that fails may yet be met: it is enough that a member lacks nothing but fields that were never set. */
function excusingUnion(union: Union, walk: Walk): TableWalk {
  return (value, kind, run, depth) => {
    const cell = cellOf(value);
    if (!cell?.isIncomplete || !run.excusesUnsetFields) return walk(value, kind, run, depth);
    const { faultsWanted } = run;
    run.faultsWanted = 0;
    run.tentative++;
    const withoutExcuses = walk(value, kind, run, depth);
    run.tentative--;
    run.faultsWanted = faultsWanted;
    if (!(withoutExcuses & Result.Failed)) return withoutExcuses;

    const outputs: unknown[] = [];
    const pending = run.journal.pendingOf(cell);
    const lackedField = pending.lacksField;
    for (const plan of union.plans) {
      pending.lacksField = false;
      const result = run.tryExcusing(plan, value, kind, depth);
      if (!(result & Result.Failed) && pending.lacksField) outputs.push(result & Result.Changed ? run.output : value);
    }
    pending.lacksField = lackedField;
    // No member is possible, so walk the union once more for its faults.
    if (outputs.length === 0) return walk(value, kind, run, depth);
    noteLackingField(run, cell);
    // While several members are still possible, the defaults of none of them may be stored.
    return outputs.length === 1 && outputs[0] !== value ? changed(run, outputs[0]) : Result.Pass;
  };
}

/**
 * `_check` sees a table before its fields are walked, but only that walk tells whether the table is complete. So the
 * step is split in two: one saves the table as it came, and one checks that copy after the fields.
 */
function splitCheck(check: Step): [saveInput: Step, checkLater: Step] {
  const inputs = new WeakMap<Cell, unknown>();
  const saveInput: Walk = (value) => {
    const cell = cellOf(value);
    if (cell?.pending?.isNew) inputs.set(cell.original ?? cell, plainCopy(value));
    return Result.Pass;
  };
  const checkLater: Walk = (value, kind, run, depth) => {
    const cell = cellOf(value);
    const input = cell?.pending?.isNew ? inputs.get(cell.original ?? cell) : undefined;
    return check.walk(input ?? value, kind, run, depth);
  };
  return [
    { ...check, skipsAfterFailure: false, walk: saveInput },
    { ...check, walk: checkLater },
  ];
}

/** A node's steps for a table that may be incomplete. */
export function stepsForIncomplete(steps: Step[], node: Node): Step[] {
  const adapted = steps.flatMap((step): Step[] => {
    if (step.source instanceof Union) return [{ ...step, walk: excusingUnion(step.source, step.walk) as Walk }];
    if (step.role === "check") return splitCheck(step);
    if (step.role === "prepare") return [skippedIf((cell) => !cell.pending?.isNew, step)];
    return [step.role === "type" && node.typeTests ? skippedIf(lacksField, step) : step];
  });
  // The steps that need a valid value also need a complete one, so they go last.
  const last = adapted.filter((step) => step.skipsAfterFailure).map((step) => skippedIf(lacksField, step));
  return [...adapted.filter((step) => !step.skipsAfterFailure), ...last];
}
