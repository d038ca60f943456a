import { type Plan, tryQuietly } from "../../interpreter/planning/plan.js";
import { type Result, Run } from "../../interpreter/run.js";
import type { Kind } from "../../values/kinds.js";
import type { Cell } from "../data/cell.js";
import type { CellMaker } from "../data/cell-maker.js";
import type { Journal } from "../data/journal.js";
import type { KnownOutputs } from "./known-outputs.js";

/** Where a value that is being checked came from. */
export const enum Source {
  /** An earlier edit stored it, so it is an output, and must not be prepared or transformed again. */
  Stored,
  /** This edit wrote it, or a default or a function has just given it. */
  Input,
  /** It is input, in a table that is just starting out. A default given here may lack required fields. */
  Start,
}

/** The state of checking an enforcing table. Every walk that `TablePlanner` makes is given one. */
export class TableRun extends Run {
  /** The source of the value at each depth. Like `path`, it is set by whichever step goes down to a child. */
  readonly sources: Source[] = [Source.Input];
  /** How many of the `tentative` walks around the current one were begun by `tryExcusing`. */
  private excusingTrials = 0;

  constructor(
    readonly root: Cell,
    readonly journal: Journal,
    readonly cells: CellMaker,
    readonly knownOutputs: KnownOutputs,
  ) {
    super();
  }

  /** Whether a required field that was never set may be absent. In a trial such as an `_if` it may not. */
  get excusesUnsetFields(): boolean {
    return this.tentative === this.excusingTrials;
  }

  /** `tryQuietly`, but fields that were never set stay excused. */
  tryExcusing(plan: Plan, value: unknown, kind: Kind, depth: number): Result {
    this.excusingTrials++;
    try {
      return tryQuietly(plan, value, kind, this, depth);
    } finally {
      this.excusingTrials--;
    }
  }
}

/** A `Walk` that needs a `TableRun`. */
export type TableWalk = (value: unknown, kind: Kind, run: TableRun, depth: number) => Result;
