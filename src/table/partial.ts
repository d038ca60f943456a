// A table starts without its required fields. Until it has them all, the rules that would need them wait.

import type { Node } from "../descriptor/node.js";
import { type Step, tryQuietly, type Walk } from "../interpreter/planning/plan.js";
import { Union } from "../interpreter/rules/unions.js";
import { changed, Result } from "../interpreter/run.js";
import { type Cell, cellOf } from "./cell.js";
import { wait } from "./children.js";
import { plainCopy } from "./snapshot.js";
import type { Store } from "./store.js";

function unless(isSkipped: (cell: Cell) => boolean | undefined, step: Step): Step {
  const walk: Walk = (value, kind, run, depth) => {
    const cell = cellOf(value);
    return cell && isSkipped(cell) ? Result.Pass : step.walk(value, kind, run, depth);
  };
  return { ...step, walk };
}

/** A union that fails may yet be met: it is enough that a member lacks nothing but fields that were never set. */
function patient(union: Union, walk: Walk): Walk {
  return (value, kind, run, depth) => {
    const store = run.host as Store;
    const cell = cellOf(value);
    if (!cell?.isPartial || run.tentative !== store.excusesAt) return walk(value, kind, run, depth);
    const { faultsWanted } = run;
    run.faultsWanted = 0;
    run.tentative++;
    const strict = walk(value, kind, run, depth);
    run.tentative--;
    run.faultsWanted = faultsWanted;
    if (!(strict & Result.Failed)) return strict;

    const outputs: unknown[] = [];
    store.excusesAt++;
    for (const plan of union.plans) {
      const wasWaiting = store.journal.track(cell).isWaiting;
      store.journal.track(cell).isWaiting = false;
      const result = tryQuietly(plan, value, kind, run, depth);
      if (!(result & Result.Failed) && cell.change?.isWaiting)
        outputs.push(result & Result.Changed ? run.output : value);
      store.journal.track(cell).isWaiting = wasWaiting;
    }
    store.excusesAt--;
    if (outputs.length === 0) return walk(value, kind, run, depth);
    wait(store, cell);
    // While several members are still possible, none's defaults may be stored.
    return outputs.length === 1 && outputs[0] !== value ? changed(run, outputs[0]) : Result.Pass;
  };
}

/** `_check` has to wait for the fields, which tell whether the table is complete, but it is given the table as it came. */
function deferred(check: Step): [inItsPlace: Step, later: Step] {
  const inputs = new WeakMap<Cell, unknown>();
  const keep: Walk = (value) => {
    const cell = cellOf(value);
    if (cell?.change?.isNew) inputs.set(cell.original ?? cell, plainCopy(value));
    return Result.Pass;
  };
  const walk: Walk = (value, kind, run, depth) => {
    const cell = cellOf(value);
    const input = cell?.change?.isNew ? inputs.get(cell.original ?? cell) : undefined;
    return check.walk(input ?? value, kind, run, depth);
  };
  return [
    { ...check, skipsAfterFailure: false, walk: keep },
    { ...check, walk },
  ];
}

const isWaiting = (cell: Cell): boolean | undefined => cell.change?.isWaiting;

/** A node's steps for a table that may be incomplete. */
export function partialSteps(steps: Step[], node: Node): Step[] {
  const ordered = steps.flatMap((step): Step[] => {
    if (step.source instanceof Union) return [{ ...step, walk: patient(step.source, step.walk) }];
    if (step.role === "check") return deferred(step);
    if (step.role === "prepare") return [unless((cell) => !cell.change?.isNew, step)];
    return [step.role === "type" && node.typeTests ? unless(isWaiting, step) : step];
  });
  const late = ordered.filter(({ skipsAfterFailure }) => skipsAfterFailure).map((step) => unless(isWaiting, step));
  return [...ordered.filter(({ skipsAfterFailure }) => !skipsAfterFailure), ...late];
}
