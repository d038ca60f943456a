import type { Plan } from "../interpreter/planning/plan.js";
import { ValidationError } from "../issues/errors.js";
import type { Issue, IssueCode, Path } from "../issues/issue.js";
import { wordFaults } from "../issues/word.js";
import { tooDeepMessage } from "../issues/wording.js";
import { MAX_ISSUES } from "../validate/options.js";
import { isStackOverflow, MAX_DEPTH, TooDeep } from "../values/depth.js";
import type { Table } from "../values/kinds.js";
import { Checker } from "./check/checker.js";
import type { Cell, Key } from "./data/cell.js";
import { CellMaker } from "./data/cell-maker.js";
import { Journal } from "./data/journal.js";

/** One enforcing table. Every edit goes through it, to be accepted whole or undone. */
export class Store {
  readonly journal = new Journal();
  private readonly cells: CellMaker;
  private checker!: Checker;
  private state: "idle" | "editing" | "checking" = "idle";

  constructor(
    private readonly plan: Plan,
    private readonly prefix: string,
    trapsFor: (cell: Cell) => ProxyHandler<Table>,
  ) {
    this.cells = new CellMaker(this, this.journal, trapsFor);
  }

  /** Sets the root, in the first edit. */
  setRoot(root: Cell): void {
    this.checker = new Checker(this.plan, root, this.journal, this.cells);
  }

  /** Applies edits as one: checked at the end of the outermost, and undone if they or the check throw. */
  edit<T>(apply: () => T): T {
    if (this.state === "checking") throw new TypeError("a table can't be edited while it is being checked");
    if (this.state === "editing") return this.editInside(apply);
    let result: T;
    try {
      this.state = "editing";
      result = apply();
      this.state = "checking";
      const faults = this.checker.check();
      if (faults) throw this.error(wordFaults(faults, this.plan.node));
    } catch (error) {
      this.journal.rollBack();
      throw error;
    } finally {
      this.state = "idle";
    }
    this.journal.commit();
    this.checker.tidy();
    return result;
  }

  private editInside<T>(apply: () => T): T {
    const earlier = this.journal.actions.length;
    try {
      return apply();
    } catch (error) {
      this.journal.undo(earlier);
      throw error;
    }
  }

  /** Whether an entry's scalar can simply be replaced by another. If not, the write has to be an `edit`. */
  allowsShortcut(cell: Cell, key: Key, value: unknown): boolean {
    return this.state === "idle" && this.checker.allowsShortcut(cell, key, value);
  }

  /** What is stored for a value that is to go under `key`: a copy in cells, if it is a table or array. */
  copyIn(value: unknown, parent: Cell | undefined, key?: Key): unknown {
    if (typeof value !== "object") return value;
    try {
      return this.cells.copyIn(value, MAX_DEPTH - (parent ? parent.path().length + 1 : 0));
    } catch (error) {
      if (!(error instanceof TooDeep) && !isStackOverflow(error)) throw error;
      throw this.refusal(parent, key === undefined ? [] : [key], tooDeepMessage(MAX_DEPTH), "too_deep");
    }
  }

  /** The error for an edit that no descriptor could allow. */
  refusal(cell: Cell | undefined, keys: Path, message: string, code: IssueCode = "forbidden"): ValidationError {
    return this.error([{ code, path: [...(cell?.path() ?? []), ...keys], message }]);
  }

  private error(issues: Issue[]): ValidationError {
    return new ValidationError(issues.slice(0, MAX_ISSUES), this.prefix, issues.length > MAX_ISSUES);
  }
}

/** The store that a cell belongs to. */
export const storeOf = (cell: Cell): Store => cell.owner as Store;
