import type { Node } from "../../descriptor/node.js";
import { Kind, kindOf } from "../../values/kinds.js";
import { Result, type Run } from "../run.js";
import { SureValues } from "./sure-values.js";

/** Judges one value. `depth` is the length of its path. */
export type Walk<T = unknown> = (value: T, kind: Kind, run: Run, depth: number) => Result;

/** One keyword's work, or that of a few that belong together. */
export interface Step {
  role:
    | "presence"
    | "prepare"
    | "type"
    | "rule"
    | "size"
    | "check"
    | "children"
    | "logic"
    | "refine"
    | "transform"
    | "pipe";
  /** The kinds of value that it applies to. Any other value skips it. */
  kinds: Kind;
  walk: Walk;
  /** Whether it is left out once the value has failed an earlier step. */
  skipsAfterFailure: boolean;
  /** What the step was built from, such as a `TableLayout` or a `Union`, for code that takes a faster way than `walk`. */
  source: unknown;
  /** Set if all that the step does is apply this plan. Calling the plan directly saves a stack frame on each level. */
  delegate: Plan | undefined;
}

/** Makes a step that applies `walk` to values of these kinds. */
export function step<T>(role: Step["role"], kinds: Kind, walk: Walk<T>, source?: unknown): Step {
  const skipsAfterFailure = role === "check" || role === "refine" || role === "transform" || role === "pipe";
  return { role, kinds, walk: walk as Walk, skipsAfterFailure, source, delegate: undefined };
}

/** Where steps get the plans of the nodes under them. */
export interface Plans {
  /** The plan for a field or an item. Its steps are made when data first reaches it. */
  forChild(node: Node): Plan;
  /** The plan for a node that judges the same value, such as a union's member. `descriptor/parts.ts` explains `isPart`. */
  forSameValue(node: Node, isPart: boolean): Plan;
  /** Whether the plans are for data that came as text. */
  readonly isText: boolean;
  /** The plans for what must be judged as it is even so: keys, `_not` and `_pipe`. */
  withoutText(): Plans;
}

/** A node's steps, and the ways to avoid taking them all. Every way gives the result that `walk` would. */
export class Plan {
  /** The kinds of value that no step applies to, and so pass. */
  uncheckedKinds: Kind = Kind.None;
  /** The kinds of value that `oneStep` alone applies to. */
  oneStepKinds: Kind = Kind.None;
  oneStep: Walk;
  /** If `oneStep` is the loop over a record: its `TableLayout`. Not typed as one, since layouts hold plans. */
  record: unknown;
  /** If `oneStep` is the loop over a list: the plan for its items. */
  listItems: Plan | undefined;
  readonly sure = new SureValues();
  /** Its default, if that is among the sure values, and so needs no walk. */
  sureDefault: unknown;
  steps: Step[] | undefined;

  constructor(
    /** Takes all the steps. */
    public walk: Walk,
    readonly node: Node,
  ) {
    this.oneStep = walk;
  }
}

const pass: Walk = () => Result.Pass;

/** The shortest walk for one kind of value. Callers call it themselves: a frame less on each level lets data nest deeper. */
export function walkOf(plan: Plan, kind: Kind): Walk {
  return kind & plan.oneStepKinds ? plan.oneStep : kind & plan.uncheckedKinds ? pass : plan.walk;
}

/** Walks a value whose kind is not known yet. */
export function visit(plan: Plan, value: unknown, run: Run, depth: number): Result {
  const kind = kindOf(value);
  return walkOf(plan, kind)(value, kind, run, depth);
}

/** Walks a value without noting faults. */
export function tryQuietly(plan: Plan, value: unknown, kind: Kind, run: Run, depth: number): Result {
  const faultsWanted = run.faultsWanted;
  run.faultsWanted = 0;
  run.tentative++;
  const result = walkOf(plan, kind)(value, kind, run, depth);
  run.tentative--;
  run.faultsWanted = faultsWanted;
  return result;
}

/** Whether a value passes a plan. It notes no faults. */
export function passes(plan: Plan, value: unknown, run: Run, depth: number): boolean {
  return !(tryQuietly(plan, value, kindOf(value), run, depth) & Result.Failed);
}
