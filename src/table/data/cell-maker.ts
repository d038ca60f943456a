import { copyTable } from "../../values/copy.js";
import { TooDeep } from "../../values/depth.js";
import { setEntry } from "../../values/entries.js";
import { isEqual } from "../../values/equal.js";
import { Kind, kindOf, type Table } from "../../values/kinds.js";
import { isPlain, stateOf } from "../../values/state.js";
import { Cell, type Owner, setParent } from "./cell.js";
import { isWatchedDate, watchedCopy } from "./dates.js";
import type { Journal } from "./journal.js";
import { cellBehind } from "./wrappers.js";

/** Whether a copy of an instance would lose what it holds in private fields, as far as the instance shows that. */
function hasPrivateState(table: Table, levels: number): boolean {
  const state = isPlain(table) ? undefined : stateOf(table);
  return state !== undefined && !isEqual(stateOf(copyTable(table)), state, levels);
}

/** Makes the cells of one enforcing table. */
export class CellMaker {
  constructor(
    readonly owner: Owner,
    private readonly journal: Journal,
  ) {}

  private emptyLike(model: object): Cell {
    return new Cell(Array.isArray(model) ? [] : Object.create(Object.getPrototypeOf(model)), this.owner);
  }

  /** What is stored for a value. Tables, arrays and watched Dates are copied. Throws `TooDeep` past `levels`. */
  copyIn(value: unknown, levels: number, onEachCell?: (cell: Cell) => void): unknown {
    if (typeof value !== "object") return value;
    const kind = kindOf(value);
    if (!(kind & Kind.Container)) return isWatchedDate(value) ? watchedCopy(value) : value;
    if (kind === Kind.Table && hasPrivateState(value as Table, levels) && !cellBehind(value)) return value;
    return this.copyToCell(value as Table, levels, onEachCell).proxy;
  }

  /** Copies a table or array into a cell, whatever its class. */
  copyToCell(value: Table, levels: number, onEachCell?: (cell: Cell) => void): Cell {
    if (levels <= 0) throw new TooDeep();
    const source = cellBehind(value);
    const from = source?.target ?? value;
    const cell = this.emptyLike(from);
    // What is known of this table's own data stays true of a copy, so outputs are not taken for input again.
    if (source?.owner === this.owner && !source.isIncomplete && !source.pending?.isNew && source.wasChecked) {
      cell.passedPlans = [...source.passedPlans];
      cell.wasChecked = true;
      if (source.pending) this.journal.pendingOf(cell, source.pending.copy());
    } else this.journal.pendingOf(cell).isNew = true;
    for (const key of Array.isArray(from) ? from.keys() : Object.keys(from)) {
      const child = this.copyIn(from[key], levels - 1, onEachCell);
      if (child === undefined && cell.kind === Kind.Table) continue;
      setEntry(cell.target, key, child);
      setParent(child, cell, key);
      cell.size++;
    }
    // The copy's first view can then share what is equal with the original's.
    cell.view = source?.view;
    if (cell.view) cell.staleKeys = "all";
    onEachCell?.(cell);
    return cell;
  }

  /**
   * A shallow copy to take the outputs of a walk that may be thrown away, such as one member of a union. It shares the
   * children, which keep their parent.
   */
  trialCopy(cell: Cell): Cell {
    const copy = this.emptyLike(cell.target);
    for (const key of cell.keys()) setEntry(copy.target, key, cell.target[key]);
    copy.size = cell.size;
    copy.passedPlans = [...cell.passedPlans];
    copy.isIncomplete = cell.isIncomplete;
    copy.isFromTransform = cell.isFromTransform;
    copy.original = cell.original ?? cell;
    this.journal.pendingOf(copy, cell.pending?.copy());
    return copy;
  }
}
