import { TooDeep } from "../../values/depth.js";
import { setEntry } from "../../values/entries.js";
import { Kind, kindOf, type Table } from "../../values/kinds.js";
import { Cell, cellOf, setParent } from "./cell.js";
import type { Journal } from "./journal.js";

/** Makes the cells of one enforcing table. */
export class CellMaker {
  constructor(
    readonly owner: object,
    private readonly journal: Journal,
    private readonly trapsFor: (cell: Cell) => ProxyHandler<Table>,
  ) {}

  private emptyLike(model: object): Cell {
    return new Cell(Array.isArray(model) ? [] : Object.create(Object.getPrototypeOf(model)), this.owner, this.trapsFor);
  }

  /** A table or array copied into cells; any other value as it is. Throws `TooDeep` past `levels`. */
  copyIn(value: unknown, levels: number, onEachCell?: (cell: Cell) => void): unknown {
    const source = cellOf(value);
    if (!source && !(kindOf(value) & Kind.Container)) return value;
    if (levels <= 0) throw new TooDeep();
    const from = source?.target ?? (value as Table);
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
    onEachCell?.(cell);
    return cell.proxy;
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
