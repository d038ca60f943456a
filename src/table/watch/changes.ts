import type { Path } from "../../issues/issue.js";
import { copyTable } from "../../values/copy.js";
import { setEntry } from "../../values/entries.js";
import { Kind, type Table } from "../../values/kinds.js";
import { type Cell, cellOf, type Key } from "../data/cell.js";
import { type Action, replaceRange } from "../data/journal.js";
import { isSame, mapEntries, snapshotOf } from "../data/snapshot.js";

/** One place where an edit changed a table. The values are plain copies, and `undefined` where there is none. */
export interface TableChange {
  path: Path;
  before: unknown;
  after: unknown;
}

/** Works out what an edit changed from its journal, before that is closed. */
export class ChangeFinder {
  /** Each cell's actions, the latest first. */
  private readonly actions = new Map<Cell, Action[]>();
  private readonly oldTimes = new Map<unknown, number>();

  constructor(actions: Action[]) {
    for (const action of actions.toReversed()) {
      if (action.type === "time") this.oldTimes.set(action.date, action.oldTime);
      else if (!this.actions.get(action.cell)?.push(action)) this.actions.set(action.cell, [action]);
    }
  }

  /** The changes in a cell and below it, with paths that start at that cell. */
  changesIn(cell: Cell, path: Path = [], changes: TableChange[] = []): TableChange[] {
    const { pending } = cell;
    if (!pending) return changes;
    const oldValues = this.oldValuesIn(cell);
    // Where items have moved, an index names no one item. Nor could it tell a new missing item from no item.
    const hasMissingItem = cell.kind === Kind.Array && [...oldValues.keys()].some((key) => cell.get(key) === undefined);
    if (pending.movedFrom !== Infinity || hasMissingItem) return this.compare(cell.proxy, cell.proxy, path, changes);
    for (const key of pending.marks.keys()) {
      const value = cell.get(key);
      const old = oldValues.has(key) ? oldValues.get(key) : value;
      const child = old === value ? cellOf(value) : undefined;
      if (child) this.changesIn(child, [...path, key], changes);
      else this.compare(old, value, [...path, key], changes);
    }
    return changes;
  }

  private compare(old: unknown, value: unknown, path: Path, changes: TableChange[]): TableChange[] {
    const [before, after] = [this.copyAsItWas(old), snapshotOf(value)];
    if (!isSame(before, after)) changes.push({ path, before, after });
    return changes;
  }

  /** What the written keys held at the start, in a cell where no item has moved. */
  private oldValuesIn(cell: Cell): Map<Key, unknown> {
    const values = new Map<Key, unknown>();
    for (const action of this.actions.get(cell) ?? []) {
      if (action.type === "write") values.set(action.key, action.old);
      else if (action.type === "splice")
        for (let at = 0; at < action.added; at++) values.set(action.start + at, undefined);
    }
    return values;
  }

  private copyAsItWas(value: unknown): unknown {
    const cell = cellOf(value);
    if (cell) return mapEntries(cell, this.entriesAsTheyWere(cell), (child) => this.copyAsItWas(child));
    const time = this.oldTimes.get(value);
    return time === undefined ? snapshotOf(value) : new Date(time);
  }

  private entriesAsTheyWere(cell: Cell): Table {
    const actions = this.actions.get(cell);
    if (!actions) return cell.target;
    const entries = (cell.kind === Kind.Array ? [...cell.items] : copyTable(cell.target)) as Table & unknown[];
    for (const action of actions) {
      if (action.type === "splice") replaceRange(entries, action.start, action.added, action.removed);
      else if (action.type !== "write") continue;
      else if (action.old === undefined && cell.kind === Kind.Table) delete entries[action.key];
      else setEntry(entries, action.key, action.old);
    }
    return entries;
  }
}
