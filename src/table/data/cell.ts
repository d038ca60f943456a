import type { TableLayout } from "../../interpreter/loops/table-layout.js";
import type { Plan } from "../../interpreter/planning/plan.js";
import type { ArrayLayout } from "../../interpreter/rules/arrays.js";
import type { Path } from "../../issues/issue.js";
import { Kind, type Table } from "../../values/kinds.js";
import { type DateHolder, setHolder } from "./dates.js";

export type Key = string | number;

/** Why a key must be checked again: its value was "written", and so is input, or something "inside" it was. */
export type Mark = "written" | "inside";

/** What the edit in progress has done to one cell. */
export class Pending {
  /** The keys to check again. */
  marks = new Map<Key, Mark>();
  /** The plans that the cell has passed in this edit. They replace the cell's own list if the edit is accepted. */
  passedPlans: Plan[] = [];
  /** The edit made the cell, so all of it is input. */
  isNew = false;
  /** The lowest index at which items were inserted, removed or reordered. Appending doesn't count. */
  movedFrom = Infinity;
  /** The check excused a required field that was never set, here or below. */
  lacksField = false;

  /**
   * For when the check changes an entry that the edit didn't, so that earlier passes no longer hold. Plans that prepare
   * or transform are kept, or their functions would run on their own output.
   */
  forgetPasses(): void {
    this.passedPlans = this.passedPlans.filter(({ steps }) =>
      steps?.some(({ role }) => role === "prepare" || role === "transform"),
    );
  }

  copy(): Pending {
    return Object.assign(new Pending(), this, { marks: new Map(this.marks), passedPlans: [...this.passedPlans] });
  }
}

/** What a cell asks of the store that it belongs to. */
export interface Owner {
  trapsFor(cell: Cell): ProxyHandler<Table>;
  editDate(cell: Cell, date: Date, time: number): void;
}

const cells = new WeakMap<object, Cell>();

/** One stored table or array. Users get its proxy, and its target holds its children's proxies, so no read escapes. */
export class Cell implements DateHolder {
  readonly proxy: Table;
  readonly kind: Kind.Table | Kind.Array;
  /** None for the root, and for a cell that has been removed. */
  parent: Cell | undefined;
  /** Its key in its parent. An index may be out of date; `currentKey` corrects it. */
  key: Key = 0;
  /** A table's number of keys. */
  size = 0;
  /** The plans that it is known to pass. Under one of them, an edit needs only its marked keys checked. */
  passedPlans: Plan[] = [];
  /** Set while an edit has touched the cell or something below it. */
  pending: Pending | undefined;
  /** A cache for check/shortcut.ts: the layout that alone judges its entries, or null if there is none. */
  onlyLayout: TableLayout | ArrayLayout | null | undefined;
  /** It has been there from the start, and may still lack required fields that were never set. */
  isIncomplete = false;
  /** It has passed some plan, so its entries are outputs, even if it has been removed and edited since. */
  wasChecked = false;
  /** It is part of what a `_transform` gave. */
  isFromTransform = false;
  /** For a trial copy: the cell that it is a copy of. */
  original: Cell | undefined;
  /** Its latest frozen copy, if `view` has made one. */
  view: Table | undefined;
  /** The keys that may have changed since `view` was made. */
  staleKeys: Set<Key> | "all" | undefined;

  constructor(
    readonly target: Table,
    readonly owner: Owner,
  ) {
    this.kind = Array.isArray(target) ? Kind.Array : Kind.Table;
    this.proxy = new Proxy(target, owner.trapsFor(this));
    cells.set(this.proxy, this);
  }

  get items(): unknown[] {
    return this.target as unknown as unknown[];
  }

  keys(): Iterable<Key> {
    return this.kind === Kind.Array ? this.items.keys() : Object.keys(this.target);
  }

  get(key: Key): unknown {
    return Object.hasOwn(this.target, key) ? this.target[key] : undefined;
  }

  /** Whether the key holds a value that the edit in progress wrote. */
  hasInput(key: Key): boolean {
    const { pending } = this;
    return this.get(key) !== undefined && !!pending && (pending.isNew || pending.marks.get(key) === "written");
  }

  currentKey(): Key {
    const { parent, proxy } = this;
    if (parent?.kind !== Kind.Array) return this.key;
    // Items are not renumbered when others come and go, so search outwards from the old place.
    const { items } = parent;
    const from = Math.min(this.key as number, items.length);
    for (let distance = 0; distance <= items.length && items[this.key as number] !== proxy; distance++) {
      this.key = distance <= from && items[from - distance] === proxy ? from - distance : from + distance;
    }
    return this.key;
  }

  editDate(date: Date, time: number): void {
    this.owner.editDate(this, date, time);
  }

  path(): Path {
    const path: Path = [];
    for (let cell: Cell = this; cell.parent; cell = cell.parent) path.push(cell.currentKey());
    return path.reverse();
  }
}

/** The cell behind one of our proxies; `undefined` for any other value. */
export function cellOf(value: unknown): Cell | undefined {
  return typeof value === "object" ? cells.get(value as object) : undefined;
}

/** Tells a stored value where it is. One that is removed has no parent. */
export function setParent(value: unknown, parent: Cell | undefined, key: Key): void {
  if (typeof value !== "object") return;
  const cell = cellOf(value);
  if (cell === undefined) setHolder(value, parent);
  else {
    cell.parent = parent;
    cell.key = key;
  }
}

/** Whether a value is present, and no object. */
export const isScalar = (value: unknown): boolean => (typeof value === "object" ? value === null : value !== undefined);
