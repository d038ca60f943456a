import type { Plan } from "../interpreter/planning/plan.js";
import { Result, Run } from "../interpreter/run.js";
import { start } from "../interpreter/start.js";
import { ValidationError } from "../issues/errors.js";
import type { FormatOptions } from "../issues/format.js";
import type { Issue } from "../issues/issue.js";
import { wordFaults } from "../issues/word.js";
import type { Settings } from "./options.js";

export type ValidationResult<T> = { ok: true; value: T } | { ok: false; issues: Issue[]; truncated?: true };

/** One run serves call after call. A call from inside a user's function finds it taken, and so does one after a throw. */
const pool = { run: new Run(), settings: undefined as Settings | undefined, isTaken: false };

/** Gives a run the settings that the walk reads. */
export function configure<R extends Run>(run: R, settings: Settings): R {
  run.maxDepth = settings.maxDepth;
  run.transform = settings.transform;
  run.unknown = settings.unknown;
  return run;
}

function begin(settings: Settings, faultsWanted: number): Run {
  if (pool.isTaken === true || pool.settings !== settings) {
    pool.run = configure(pool.isTaken ? new Run() : pool.run, settings);
    pool.settings = settings;
  }
  pool.isTaken = true;
  pool.run.faultsWanted = faultsWanted;
  return pool.run;
}

function end(run: Run, result: Result): void {
  if (result !== Result.Pass) {
    run.output = undefined;
    if (run.faults.length > 0) run.faults = [];
  }
  if (run === pool.run) pool.isTaken = false;
}

/** What `outputOf` gives for invalid data. */
export const INVALID = Symbol("invalid");

export function outputOf(plan: Plan, data: unknown, settings: Settings): unknown {
  const run = begin(settings, 0);
  const result = start(plan, data, run);
  const output = result === Result.Pass ? data : result & Result.Failed ? INVALID : run.output;
  end(run, result);
  return output;
}

/** A finished walk's result as the caller gets it, with its faults worded. */
export function report(
  plan: Plan,
  result: Result,
  data: unknown,
  run: Run,
  settings: Settings,
): ValidationResult<unknown> {
  if (!(result & Result.Failed)) return { ok: true, value: result & Result.Changed ? run.output : data };
  const { faults, faultsWanted } = run;
  const issues = wordFaults(faults.slice(0, settings.maxIssues), plan.node, settings);
  const isCut = faults.length > issues.length || (faultsWanted === 0 && faults.at(-1)?.rule !== "depth");
  return isCut ? { ok: false, issues, truncated: true } : { ok: false, issues };
}

export function resultOf(plan: Plan, data: unknown, settings: Settings): ValidationResult<unknown> {
  // One more than is reported, to learn whether there are more.
  const run = begin(settings, settings.maxIssues + 1);
  const result = start(plan, data, run);
  const outcome =
    result === Result.Pass ? { ok: true as const, value: data } : report(plan, result, data, run, settings);
  end(run, result);
  return outcome;
}

/** The output of a validation that passed. Throws `ValidationError` for one that failed. */
export function valueOrThrow(result: ValidationResult<unknown>, options?: FormatOptions): unknown {
  if (result.ok) return result.value;
  throw new ValidationError(result.issues, "", result.truncated, options);
}
