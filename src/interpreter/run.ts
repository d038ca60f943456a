import type { UnknownPolicy } from "../descriptor/keywords.js";
import type { Node } from "../descriptor/node.js";
import type { Rule } from "../issues/facts.js";
import type { Fault, FaultExtra } from "../issues/fault.js";
import type { Path } from "../issues/issue.js";
import { MAX_DEPTH, TooDeep } from "../values/depth.js";
import type { Memo } from "./memo.js";

/** What a walk returns, as flags, so that a value that passes as it is allocates nothing. */
export const enum Result {
  Pass = 0,
  /** The output is in `run.output`. After a failure it is the best there is, for the checks that still follow. */
  Changed = 1,
  Failed = 2,
  /** No further step applies to this value: it has the wrong type, or it passed at once. */
  Ended = 4,
}

/** The state of one validation. */
export class Run {
  /** How many more faults are wanted. At 0 the walk is quiet: it notes nothing and stops at the first failure. */
  faultsWanted = 0;
  output: unknown;
  /** The keys down to the current value. Those from the current depth on are stale. */
  path: Path = [];
  faults: Fault[] = [];
  maxDepth = MAX_DEPTH;
  /** False to check the data as it stands. */
  transform = true;
  /** The call's `unknown` option, if it has one. */
  unknown: UnknownPolicy | undefined;
  /** How many failed unions are being explained around the current value. */
  unionDepth = 0;
  /** How many more faults may be noted only to tell which member of a union was meant. */
  spareFaults = 0;
  /** How many walks around the current one may be thrown away: a union's member, an `_if`, a `_catch`. */
  tentative = 0;
  /** Set while the walk may come to one value twice. */
  memo: Memo | undefined;
  /** An exception that a user's function threw. */
  usersError: unknown;
  /** In an asynchronous validation: gives the value of a promise that a user's function returned. */
  awaited: ((promise: PromiseLike<unknown>) => unknown) | undefined;
}

/** Thrown where the data passes the depth limit, with the path to that place. */
export class TooDeepAt extends TooDeep {
  constructor(readonly path: Path) {
    super();
  }
}

export function tooDeep(run: Run, depth: number): TooDeepAt {
  return new TooDeepAt(run.path.slice(0, depth));
}

/** Ends a step that replaces the value with `output`. */
export function changed(run: Run, output: unknown): Result {
  run.output = output;
  return Result.Changed;
}

/** Notes that the value at `depth` breaks one of `node`'s rules. */
export function fail(
  run: Run,
  depth: number,
  node: Pick<Node, "message" | "coerce">,
  rule: Rule,
  value: unknown,
  expected?: unknown,
  detail?: unknown,
  extra?: FaultExtra,
): Result {
  if (run.faultsWanted > 0) {
    run.faultsWanted--;
    const path = run.path.slice(0, depth);
    run.faults.push({ rule, path, value, expected, detail, templates: node.message, coerces: node.coerce, extra });
  }
  return Result.Failed;
}

/** Whether nothing more can be learnt by going on. */
export function isOver(result: Result, run: Run): boolean {
  return (result & Result.Failed) !== 0 && run.faultsWanted === 0;
}

/** Notes again the faults of an earlier walk, as many as are still wanted. */
export function repeatFaults(run: Run, faults: Fault[]): void {
  for (const fault of faults.slice(0, run.faultsWanted)) {
    run.faults.push(fault);
    run.faultsWanted--;
  }
}
