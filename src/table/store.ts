import { Trait } from "../descriptor/node.js";
import type { Plan } from "../interpreter/planning/plan.js";
import { ValidationError } from "../issues/errors.js";
import { type Fault, faultAt } from "../issues/fault.js";
import type { IssueCode, Path } from "../issues/issue.js";
import { secretPath } from "../issues/secrets.js";
import { type WordingOptions, wordFaults } from "../issues/word.js";
import { MAX_ISSUES } from "../validate/options.js";
import { isStackOverflow, MAX_DEPTH, TooDeep } from "../values/depth.js";
import type { Table } from "../values/kinds.js";
import { Checker } from "./check/checker.js";
import { EarlyDefaults } from "./check/early-defaults.js";
import type { Cell, Key, Owner } from "./data/cell.js";
import { CellMaker } from "./data/cell-maker.js";
import { releaseInterrupted } from "./data/held-writes.js";
import { Journal } from "./data/journal.js";
import { Listeners } from "./watch/listeners.js";
import { markViewsStale } from "./watch/view.js";

/** One enforcing table. Every edit goes through it, to be accepted whole or undone. */
export class Store implements Owner {
  readonly journal = new Journal();
  readonly cells: CellMaker = new CellMaker(this, this.journal);
  readonly listeners = new Listeners();
  private earlyDefaults: EarlyDefaults | undefined;
  /** Whether the callback of an `update` is running, in a table that has defaults. */
  isInUpdate = false;
  /** Whether `view` was ever asked for any part of the table. */
  hasViews = false;
  private checker!: Checker;
  private state: "idle" | "editing" | "checking" = "idle";

  constructor(
    private readonly plan: Plan,
    private readonly prefix: string,
    private readonly wording: WordingOptions,
    readonly trapsFor: (cell: Cell) => ProxyHandler<Table>,
  ) {}

  /** Sets the root, in the first edit. */
  setRoot(root: Cell): void {
    this.checker = new Checker(this.plan, root, this.journal, this.cells);
  }

  /** Applies edits as one: checked at the end of the outermost, and undone if they or the check throw. */
  edit<T>(apply: () => T): T {
    if (this.state === "checking") throw new TypeError("a table can't be edited while it is being checked");
    releaseInterrupted();
    if (this.state === "editing") return this.editInside(apply);
    let result: T;
    try {
      this.state = "editing";
      result = apply();
      this.state = "checking";
      const faults = this.checker.check();
      if (faults) throw this.errorFor(faults);
      if (this.listeners.count > 0) this.listeners.enqueue(this.journal);
    } catch (error) {
      this.journal.rollBack();
      throw error;
    } finally {
      this.state = "idle";
    }
    if (this.hasViews) markViewsStale(this.journal.touched);
    this.journal.commit();
    this.checker.tidy();
    this.listeners.deliver();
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

  /** An edit made by a user's callback, which may read the defaults of what it writes. */
  update(apply: () => void): void {
    const { node } = this.plan;
    if (this.isInUpdate || !(node.traits & Trait.Changes)) {
      this.edit(apply);
      return;
    }
    this.earlyDefaults ??= new EarlyDefaults(this.checker.root, node, this.journal, this.copyIn.bind(this));
    const { earlyDefaults } = this;
    this.edit(() => {
      this.isInUpdate = true;
      try {
        apply();
        earlyDefaults.beforeCheck();
      } finally {
        this.isInUpdate = false;
        earlyDefaults.reset();
      }
    });
  }

  /** To be called inside an edit, after it has given a cell new values under `keys`. */
  afterWriting(cell: Cell, keys: Key[]): void {
    if (this.isInUpdate) this.earlyDefaults?.afterEdit(cell, keys);
  }

  /** The edit that a setter of a stored Date makes. */
  editDate(cell: Cell, date: Date, time: number): void {
    const key = [...cell.keys()].find((one) => cell.target[one] === date) as Key;
    this.edit(() => {
      this.journal.markPathTo(cell);
      this.journal.setTime(cell, key, date, time);
      this.afterWriting(cell, [key]);
    });
  }

  /** Replaces one scalar by another. Most writes do that, so it goes without the parts of an edit that it can spare. */
  replaceScalar(cell: Cell, key: Key, value: unknown, old: unknown): void {
    const { state, journal } = this;
    if (state === "editing") {
      journal.markPathTo(cell);
      journal.write(cell, key, value, old);
      if (this.isInUpdate) this.earlyDefaults?.afterEdit(cell, [key]);
      return;
    }
    const isWatched = this.listeners.count > 0 || (cell.view !== undefined && cell.staleKeys !== "all");
    if (state === "idle" && !isWatched && this.checker.allowsShortcut(cell, key, value)) cell.target[key] = value;
    else this.edit(() => this.replaceScalar(cell, key, value, cell.target[key]));
  }

  /** What is stored for a value that is to go under `key`: a copy in cells, if it is a table or array. */
  copyIn(value: unknown, parent: Cell | undefined, key?: Key): unknown {
    if (typeof value !== "object") return value;
    try {
      return this.cells.copyIn(value, MAX_DEPTH - (parent ? parent.path().length + 1 : 0));
    } catch (error) {
      if (!(error instanceof TooDeep) && !isStackOverflow(error)) throw error;
      const path = parent ? [...parent.path(), key as Key] : [];
      throw this.errorFor([faultAt(path, "depth", value, MAX_DEPTH)]);
    }
  }

  /** The error for an edit that breaks the descriptor. */
  errorFor(faults: Fault[]): ValidationError {
    const issues = wordFaults(faults.slice(0, MAX_ISSUES), this.plan.node, this.wording);
    return new ValidationError(issues, this.prefix, faults.length > MAX_ISSUES);
  }

  /** The error for an edit that no descriptor could allow. */
  refusal(cell: Cell, keys: Path, message: string, code: IssueCode = "forbidden"): ValidationError {
    const path = [...cell.path(), ...keys];
    return new ValidationError([{ code, path: secretPath(this.plan.node, path) ?? path, message }], this.prefix);
  }
}

/** The store that a cell belongs to. */
export const storeOf = (cell: Cell): Store => cell.owner as Store;
