// A fork is a node that may walk one value more than once: an untagged union, `_allOf`, `_if`. Left alone, recursive
// forks would take exponential time, and a user's function could run twice for one place.

import type { Fault } from "../issues/fault.js";
import type { Path } from "../issues/issue.js";
import { Kind } from "../values/kinds.js";
import type { Walk } from "./planning/plan.js";
import { Result, type Run } from "./run.js";

interface Outcome {
  result: Result;
  output: unknown;
  /** By `run.explaining`, which decides how much a report says. */
  reports: { place: Path; faults: Fault[] }[] | undefined;
}

interface Call {
  fn: unknown;
  invoke: unknown;
  value: unknown;
  result: unknown;
}

/** The calls made at one place in the data, and under it. */
interface Calls {
  here: Call[];
  below: Map<string | number, Calls> | undefined;
}

const noCalls = (): Calls => ({ here: [], below: undefined });

/** What is known under the outermost fork. It is dropped when that fork ends. */
export class Notes {
  private readonly outcomes = new Map<Walk, Map<unknown, Outcome>>();
  private calls: Calls | undefined;

  constructor(private readonly depth: number) {}

  outcomesOf(walk: Walk): Map<unknown, Outcome> {
    return ensure(this.outcomes, walk, () => new Map());
  }

  /** For a walk that edits values in place, after which the outcomes no longer hold. */
  forgetOutcomes(): void {
    this.outcomes.clear();
  }

  callsAt(path: Path, depth: number): Call[] {
    this.calls ??= noCalls();
    let calls = this.calls;
    for (let level = this.depth; level < depth; level++) {
      calls.below ??= new Map();
      calls = ensure(calls.below, path[level], noCalls);
    }
    return calls.here;
  }
}

function ensure<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

/** Repeats an earlier outcome, unless it lacks the faults that are wanted now. */
function replay(outcome: Outcome, run: Run, depth: number): boolean {
  if (outcome.result & Result.Failed && run.room > 0) {
    const report = outcome.reports?.[run.explaining];
    if (report?.place.length !== depth || report.place.some((key, index) => key !== run.path[index])) return false;
    for (const fault of report.faults.slice(0, run.room)) {
      run.faults.push(fault);
      run.room--;
    }
  }
  run.output = outcome.output;
  return true;
}

function record(walk: Walk, value: unknown, result: Result, mark: number, run: Run, depth: number): void {
  const outcomes = (run.notes as Notes).outcomesOf(walk);
  let reports = outcomes.get(value)?.reports;
  if (run.faults.length > mark) {
    reports ??= [];
    reports[run.explaining] = { place: run.path.slice(0, depth), faults: run.faults.slice(mark) };
  }
  outcomes.set(value, { result, output: run.output, reports });
}

/** `walk` with notes kept. Outcomes are kept where `isRecursive`; calls are always. */
export function withNotes(walk: Walk, isRecursive: boolean): Walk {
  return (value, kind, run, depth) => {
    if (run.notes === undefined) {
      run.notes = new Notes(depth);
      const result = walk(value, kind, run, depth);
      run.notes = undefined;
      return result;
    }
    if (!isRecursive || !(kind & Kind.Container)) return walk(value, kind, run, depth);
    const outcome = run.notes.outcomesOf(walk).get(value);
    if (outcome && replay(outcome, run, depth)) return outcome.result;
    const mark = run.faults.length;
    const result = walk(value, kind, run, depth);
    record(walk, value, result, mark, run, depth);
    return result;
  };
}
