// A fork is a node that may walk one value more than once: an untagged union, `_allOf`, `_if`. Left alone, recursive
// forks would take exponential time, and a user's function could run twice for one place.

import { Kind } from "../../values/kinds.js";
import { Memo, type Outcome } from "../memo.js";
import type { Walk } from "../planning/plan.js";
import { Result, type Run, repeatFaults } from "../run.js";

/** Repeats an earlier outcome, unless it lacks the faults that are wanted now. */
function replay(outcome: Outcome, run: Run, depth: number): boolean {
  if (outcome.result & Result.Failed && run.faultsWanted > 0) {
    const report = outcome.reports?.[run.unionDepth];
    if (report?.place.length !== depth || report.place.some((key, index) => key !== run.path[index])) return false;
    repeatFaults(run, report.faults);
  }
  run.output = outcome.output;
  return true;
}

function record(walk: Walk, value: unknown, result: Result, mark: number, run: Run, depth: number): void {
  const outcomes = (run.memo as Memo).outcomesOf(walk);
  let reports = outcomes.get(value)?.reports;
  if (run.faults.length > mark) {
    reports ??= [];
    reports[run.unionDepth] = { place: run.path.slice(0, depth), faults: run.faults.slice(mark) };
  }
  outcomes.set(value, { result, output: run.output, reports });
}

/** Gives a fork's walk a memo, which lasts until the outermost fork ends. It recalls outcomes only if `isRecursive`. */
export function withMemo(walk: Walk, isRecursive: boolean): Walk {
  return (value, kind, run, depth) => {
    if (run.memo === undefined) {
      run.memo = new Memo(depth);
      const result = walk(value, kind, run, depth);
      run.memo = undefined;
      return result;
    }
    if (!isRecursive || !(kind & Kind.Container)) return walk(value, kind, run, depth);
    const outcome = run.memo.outcomesOf(walk).get(value);
    if (outcome && replay(outcome, run, depth)) return outcome.result;
    const mark = run.faults.length;
    const result = walk(value, kind, run, depth);
    record(walk, value, result, mark, run, depth);
    return result;
  };
}
