import type { Node } from "../../descriptor/node.js";
import { Kind, kindOf } from "../../values/kinds.js";
import type { TableLayout } from "../loops/table-layout.js";
import { Result, type Run } from "../run.js";
import { Window } from "./sure-values.js";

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
  /** The kinds of value that it has anything to say about. */
  kinds: Kind;
  walk: Walk;
  /** Runs only while the value has passed so far. */
  gated: boolean;
  /** The layout, union, span or choices behind the step, for those that can do without its walk. */
  source: unknown;
  /** The plan that the step merely applies. Going to it directly saves a stack frame on each level. */
  target: Plan | undefined;
}

export function step<T>(role: Step["role"], kinds: Kind, walk: Walk<T>, source?: unknown): Step {
  const gated = role === "check" || role === "refine" || role === "transform" || role === "pipe";
  return { role, kinds, walk: walk as Walk, gated, source, target: undefined };
}

/** Where steps get the plans of the nodes under them. */
export interface Plans {
  /** For something inside the value. It is filled in when data first reaches it. */
  inner(node: Node): Plan;
  /** For the same value, filled in already. `isPart`: see `descriptor/parts.ts`. */
  beside(node: Node, isPart: boolean): Plan;
}

/** A node sorted for walking: which of its steps apply to which kinds of value. */
export class Plan {
  /** The kinds that pass with no step to take. */
  free: Kind = Kind.None;
  /** The kinds for which `shortcut` is the one step to take. */
  direct: Kind = Kind.None;
  shortcut: Walk;
  /** Where the shortcut is a closed table's or a list's loop: its layout, or its items' plan. */
  record: TableLayout | undefined;
  list: Plan | undefined;
  readonly window = new Window();
  /** Its default, if that is a scalar in the window, and so needs no walk. */
  sureDefault: unknown;
  steps: Step[] | undefined;

  constructor(
    /** Takes all the steps. */
    public walk: Walk,
    readonly node: Node,
  ) {
    this.shortcut = walk;
  }
}

const pass: Walk = () => Result.Pass;

/** The walk for one kind of value. Callers call it themselves: a frame less on each level lets data nest deeper. */
export function walkOf(plan: Plan, kind: Kind): Walk {
  return kind & plan.direct ? plan.shortcut : kind & plan.free ? pass : plan.walk;
}

export function visit(plan: Plan, value: unknown, run: Run, depth: number): Result {
  const kind = kindOf(value);
  return walkOf(plan, kind)(value, kind, run, depth);
}

/** Walks a value without noting faults. */
export function probe(plan: Plan, value: unknown, kind: Kind, run: Run, depth: number): Result {
  const room = run.room;
  run.room = 0;
  run.trials++;
  const result = walkOf(plan, kind)(value, kind, run, depth);
  run.trials--;
  run.room = room;
  return result;
}

export function passes(plan: Plan, value: unknown, run: Run, depth: number): boolean {
  return !(probe(plan, value, kindOf(value), run, depth) & Result.Failed);
}
