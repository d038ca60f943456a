import { type Plan, visit } from "../../interpreter/planning/plan.js";
import { Result } from "../../interpreter/run.js";
import { start } from "../../interpreter/start.js";
import type { Fault } from "../../issues/fault.js";
import { MAX_ISSUES } from "../../validate/options.js";
import { type Cell, cellOf, type Key } from "../data/cell.js";
import type { CellMaker } from "../data/cell-maker.js";
import type { Journal } from "../data/journal.js";
import { KnownOutputs } from "./known-outputs.js";
import { shortcutPlan } from "./shortcut.js";
import { copyEntries } from "./store-output.js";
import { TableRun } from "./table-run.js";

/** Judges the edits of one enforcing table. */
export class Checker {
  private run: TableRun;

  constructor(
    private readonly plan: Plan,
    readonly root: Cell,
    journal: Journal,
    cells: CellMaker,
  ) {
    this.run = new TableRun(root, journal, cells, new KnownOutputs());
  }

  /** Whether one stored scalar can be replaced by another with no further check. False says nothing. */
  allowsShortcut(cell: Cell, key: Key, value: unknown): boolean {
    const plan = shortcutPlan(cell, key, this.root, this.plan);
    if (plan === undefined) return false;
    this.run.faultsWanted = 0;
    return visit(plan, value, this.run, 0) === Result.Pass;
  }

  /** Checks what the journal has marked, and stores the outputs. Gives the faults, if there are any. */
  check(): Fault[] | undefined {
    const { run, root } = this;
    if (root.pending === undefined) return undefined;
    // One more than is reported, to learn whether there are more.
    run.faultsWanted = MAX_ISSUES + 1;
    let result = Result.Failed;
    try {
      result = start(this.plan, root.proxy, run);
    } finally {
      // A walk that failed or threw leaves its state in the run.
      if (result & Result.Failed) this.run = new TableRun(root, run.journal, run.cells, run.knownOutputs);
    }
    if (result & Result.Failed) return run.faults;
    if (result & Result.Changed) {
      const output = cellOf(run.output);
      if (output?.kind !== root.kind) {
        throw new TypeError("makeTable needs a descriptor whose output is of its input's kind");
      }
      copyEntries(run, root, output);
    }
    return undefined;
  }

  /** To be called after each accepted edit. */
  tidy(): void {
    this.run.knownOutputs.prune(this.root);
  }
}
