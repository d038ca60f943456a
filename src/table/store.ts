import { type Plan, visit } from "../interpreter/planning/plan.js";
import { Result, Run } from "../interpreter/run.js";
import { start } from "../interpreter/start.js";
import { ValidationError } from "../issues/errors.js";
import { toIssue } from "../issues/fault.js";
import type { Issue, IssueCode, Path } from "../issues/issue.js";
import { wordings } from "../issues/wording.js";
import { MAX_ISSUES } from "../validate/options.js";
import { isStackOverflow, MAX_DEPTH, TooDeep } from "../values/depth.js";
import { setEntry } from "../values/entries.js";
import { Kind, kindOf, type Table } from "../values/kinds.js";
import { Cell, cellOf, type Key, place } from "./cell.js";
import { Journal } from "./journal.js";
import { localPlan } from "./local.js";
import { Outputs } from "./outputs.js";

/** One enforcing table: its cells, and the edit in progress. */
export class Store {
  readonly journal = new Journal();
  readonly outputs = new Outputs();
  root: Cell | undefined;
  /** Whether the value being walked was written in this edit, rather than stored before. */
  isInput = false;
  /** Whether a default that is supplied now may lack required fields. */
  allowsPartial = false;
  /** The `run.trials` at which fields that were never set are excused. In a condition they must not be. */
  excusesAt = 0;
  private state: "idle" | "editing" | "checking" = "idle";
  private run = this.newRun();

  constructor(
    private readonly plan: Plan,
    private readonly prefix: string,
    private readonly guard: (cell: Cell) => ProxyHandler<Table>,
  ) {}

  /** Applies edits as one: checked at the end of the outermost, and undone if they or the check throw. */
  edit<T>(apply: () => T): T {
    if (this.state === "checking") throw new TypeError("a table can't be edited while it is being checked");
    const { journal, state } = this;
    const position = journal.position;
    this.state = "editing";
    try {
      const result = apply();
      if (state === "editing") return result;
      this.state = "checking";
      this.check(this.root as Cell);
      journal.close(true);
      this.outputs.prune(this.root as Cell);
      return result;
    } catch (error) {
      if (state === "editing") journal.undo(position);
      else journal.close(false);
      throw error;
    } finally {
      this.state = state;
    }
  }

  /** Whether an entry's scalar can simply be replaced by another. If not, the write has to be an `edit`. */
  allowsSwap(cell: Cell, key: Key, value: unknown): boolean {
    const plan = this.state === "idle" ? localPlan(cell, key, this.root as Cell, this.plan) : null;
    if (plan === null) return false;
    const { run } = this;
    run.faultsWanted = 0;
    this.isInput = true;
    return visit(plan, value, run, 0) === Result.Pass;
  }

  private check(root: Cell): void {
    if (root.change === undefined) return;
    const { run } = this;
    // One more than is reported, to learn whether there are more.
    run.faultsWanted = MAX_ISSUES + 1;
    this.excusesAt = 0;
    let result = Result.Failed;
    try {
      result = start(this.plan, root.proxy, run);
    } finally {
      if (result & Result.Failed) this.run = this.newRun();
    }
    if (result & Result.Failed) throw this.error(run.faults.map((fault) => toIssue(fault, undefined)));
    if (!(result & Result.Changed)) return;
    const output = cellOf(run.output);
    if (output?.kind !== root.kind)
      throw new TypeError("makeTable needs a descriptor whose output is of its input's kind");
    this.merge(root, output);
  }

  private newRun(): Run {
    return Object.assign(new Run(), { host: this });
  }

  private error(issues: Issue[]): ValidationError {
    return new ValidationError(issues.slice(0, MAX_ISSUES), this.prefix, issues.length > MAX_ISSUES);
  }

  /** For an edit that no descriptor could allow. */
  refusal(cell: Cell | undefined, keys: Path, message: string, code: IssueCode = "forbidden"): ValidationError {
    return this.error([{ code, path: [...(cell?.path() ?? []), ...keys], message }]);
  }

  /** A cell with the shape of `model` and no entries. */
  private emptyLike(model: object): Cell {
    return new Cell(Array.isArray(model) ? [] : Object.create(Object.getPrototypeOf(model)), this, this.guard);
  }

  /** What is stored for a value that is to go under `key`: a copy in cells, if it is a table or array. */
  take(value: unknown, parent: Cell | undefined, key?: Key): unknown {
    if (typeof value !== "object") return value;
    try {
      return this.copyIn(value, MAX_DEPTH - (parent ? parent.path().length + 1 : 0));
    } catch (error) {
      if (!(error instanceof TooDeep) && !isStackOverflow(error)) throw error;
      throw this.refusal(parent, key === undefined ? [] : [key], wordings.depth.text(MAX_DEPTH, 0, 0, 0), "too_deep");
    }
  }

  /** Throws `TooDeep` past `levels`. `adjust` is given each new cell. */
  copyIn(value: unknown, levels: number, adjust?: (cell: Cell) => void): unknown {
    const source = cellOf(value);
    if (!source && !(kindOf(value) & Kind.Container)) return value;
    if (levels <= 0) throw new TooDeep();
    const from = source?.target ?? (value as Table);
    const cell = this.emptyLike(from);
    // What is known of this table's own data stays true of a copy, so outputs are not taken for input again.
    if (source?.owner === this && !source.isPartial && !source.change?.isNew && source.wasChecked) {
      cell.holds = [...source.holds];
      cell.wasChecked = true;
      if (source.change) this.journal.track(cell, source.change.copy());
    } else this.journal.track(cell).isNew = true;
    for (const key of Array.isArray(from) ? from.keys() : Object.keys(from)) {
      const child = this.copyIn(from[key], levels - 1, adjust);
      if (child === undefined && cell.kind === Kind.Table) continue;
      setEntry(cell.target, key, child);
      place(child, cell, key);
      cell.size++;
    }
    adjust?.(cell);
    return cell.proxy;
  }

  /** A cell that can take a trial's changes in place of `cell`. It shares the children, which keep their parent. */
  standIn(cell: Cell): Cell {
    const copy = this.emptyLike(cell.target);
    for (const key of cell.kind === Kind.Array ? cell.items.keys() : Object.keys(cell.target)) {
      setEntry(copy.target, key, cell.target[key]);
    }
    const { size, holds, isPartial, isOutput } = cell;
    Object.assign(copy, { size, holds: [...holds], isPartial, isOutput, original: cell.original ?? cell });
    this.journal.track(copy, cell.change?.copy());
    return copy;
  }

  /** Stores a check's output for one key. */
  put(cell: Cell, key: Key, value: unknown): void {
    const { journal } = this;
    const old = cellOf(cell.get(key));
    const next = cellOf(value);
    if (old && next?.original === old) this.merge(old, next);
    else {
      journal.touch(cell);
      if (!cell.hasInput(key)) for (let at: Cell | undefined = cell; at; at = at.parent) at.change?.forgetPasses();
      const length = cell.kind === Kind.Array ? cell.items.length : Infinity;
      const stored = next?.original ? this.merge(next.original, next).proxy : value;
      if (typeof key === "string" || key < length) journal.write(cell, key, stored);
      else journal.splice(cell, length, 0, [...Array(key - length), stored], () => true);
    }
    this.run.memo?.forgetOutcomes();
  }

  /** Gives `cell` the entries of `source`, so that the proxy that the user holds stays the stored one. */
  merge(cell: Cell, source: Cell): Cell {
    const { target, items } = source;
    if (cell.kind === Kind.Array && items.length < cell.items.length) {
      this.journal.splice(cell, items.length, cell.items.length, [], () => true);
    }
    const keys =
      cell.kind === Kind.Array ? items.keys() : new Set([...Object.keys(cell.target), ...Object.keys(target)]);
    for (const key of keys) {
      const value = source.get(key);
      if (!Object.hasOwn(cell.target, key) || !Object.is(cell.target[key], value)) this.put(cell, key, value);
    }
    const change = this.journal.track(cell);
    change.passed = [...(source.change?.passed ?? source.holds)];
    cell.wasChecked = true;
    change.isWaiting = source.change?.isWaiting ?? false;
    return cell;
  }
}
