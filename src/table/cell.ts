import type { Plan } from "../interpreter/planning/plan.js";
import type { Path } from "../issues/issue.js";
import { Kind, type Table } from "../values/kinds.js";
import type { Store } from "./store.js";

export type Key = string | number;

/** What an edit that is not yet checked has done to one cell. */
export class Change {
  /** The keys to look at again: true if the value was written, and so is input; false if something in it was. */
  marks = new Map<Key, boolean>();
  /** The plans that the cell has passed since. They become its `holds` if the edit stands. */
  passed: Plan[] = [];
  /** The edit made the cell, so all of it is input. */
  isNew = false;
  /** The lowest index from which items may have changed places. */
  movedFrom = Infinity;
  /** A required field is absent, here or below. */
  isWaiting = false;

  /** For when the check itself changes more than the edit did. What was transformed stays so. */
  forgetPasses(): void {
    this.passed = this.passed.filter(({ steps }) =>
      steps?.some(({ role }) => role === "prepare" || role === "transform"),
    );
  }

  copy(): Change {
    return Object.assign(new Change(), this, { marks: new Map(this.marks), passed: [...this.passed] });
  }
}

const cells = new WeakMap<object, Cell>();

/** One stored table or array. Its target holds proxies for its children, so no read can reach unguarded data. */
export class Cell {
  readonly proxy: Table;
  readonly kind: Kind.Table | Kind.Array;
  parent: Cell | undefined;
  /** In an array, where it was last seen. */
  key: Key = 0;
  /** A table's number of keys. */
  size = 0;
  /** The plans that it is known to pass. Under one of them, an edit needs only its own keys checked. */
  holds: Plan[] = [];
  change: Change | undefined;
  /** Its plan, if no ancestor has a rule that looks into it; else null. Found when first needed. */
  solePlan: Plan | null | undefined;
  /** Required fields that were never set may still be absent. */
  isPartial = false;
  /** It has passed some plan, so what it holds are outputs, even if it has been removed and edited since. */
  wasChecked = false;
  /** It is part of what a `_transform` gave. */
  isOutput = false;
  /** For a stand-in that takes the changes of a trial: the cell that it stands in for. */
  original: Cell | undefined;

  constructor(
    readonly target: Table,
    /** The table that it belongs to. */
    readonly owner: Store,
    guard: (cell: Cell) => ProxyHandler<Table>,
  ) {
    this.kind = Array.isArray(target) ? Kind.Array : Kind.Table;
    this.proxy = new Proxy(target, guard(this));
    cells.set(this.proxy, this);
  }

  get items(): unknown[] {
    return this.target as unknown as unknown[];
  }

  get(key: Key): unknown {
    return Object.hasOwn(this.target, key) ? this.target[key] : undefined;
  }

  /** Whether the key holds a value that the edit in progress wrote. */
  hasInput(key: Key): boolean {
    return this.get(key) !== undefined && (this.change?.isNew || this.change?.marks.get(key)) === true;
  }

  /** Its key in its parent now. */
  locate(): Key {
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

  path(): Path {
    const path: Path = [];
    for (let cell: Cell = this; cell.parent; cell = cell.parent) path.push(cell.locate());
    return path.reverse();
  }
}

/** The cell behind a proxy; `undefined` for any other value. */
export function cellOf(value: unknown): Cell | undefined {
  return typeof value === "object" ? cells.get(value as object) : undefined;
}

/** Memo where a value is stored, if it is a cell: nowhere, once it is removed. */
export function place(value: unknown, parent: Cell | undefined, key: Key): void {
  const cell = cellOf(value);
  if (cell === undefined) return;
  cell.parent = parent;
  cell.key = key;
}
