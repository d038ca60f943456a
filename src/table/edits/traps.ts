import { Kind, type Table } from "../../values/kinds.js";
import type { Cell, Key } from "../data/cell.js";
import { type Store, storeOf } from "../store.js";
import { arrayMethods, grow, setLength } from "./array-methods.js";

const isScalar = (value: unknown): boolean => (typeof value === "object" ? value === null : value !== undefined);

/** The proxy traps of a stored table. Reads need none: they go straight to the target. */
class TableTraps implements ProxyHandler<Table> {
  protected readonly store: Store;

  constructor(protected readonly cell: Cell) {
    this.store = storeOf(cell);
  }

  set(target: Table, key: string | symbol, value: unknown, receiver: unknown): boolean {
    // An object that merely inherits from the table gets a property of its own.
    if (receiver !== this.cell.proxy) return Reflect.set(target, key, value, receiver);
    if (typeof key === "symbol") return this.setSymbol(key, value);
    this.assign(key, value);
    return true;
  }

  deleteProperty(target: Table, key: string | symbol): boolean {
    if (typeof key === "symbol" || !Object.hasOwn(target, key)) return Reflect.deleteProperty(target, key);
    if (key === "length" && this.cell.kind === Kind.Array) return false;
    this.assign(key, undefined);
    return true;
  }

  defineProperty(target: Table, key: string | symbol, property: PropertyDescriptor): boolean {
    const keys = typeof key === "symbol" ? [] : [key];
    if ("get" in property || "set" in property) throw this.store.refusal(this.cell, keys, "accessors are not allowed");
    const usual = key !== "length" || this.cell.kind !== Kind.Array;
    const { writable = true, enumerable = usual, configurable = usual } = property;
    if (!writable || enumerable !== usual || configurable !== usual) {
      throw this.store.refusal(this.cell, keys, "an entry must stay writable, enumerable and configurable");
    }
    return !("value" in property) || this.set(target, key, property.value, this.cell.proxy);
  }

  setPrototypeOf(target: Table, prototype: object | null): boolean {
    if (prototype === Object.getPrototypeOf(target)) return true;
    throw this.store.refusal(this.cell, [], "the prototype can't be changed");
  }

  preventExtensions(): boolean {
    throw this.store.refusal(this.cell, [], "a table can't be frozen or sealed; freeze a snapshot instead");
  }

  /** Validation ignores symbol keys, but the language's own would change what the value is. */
  private setSymbol(key: symbol, value: unknown): boolean {
    if (Object.getOwnPropertyNames(Symbol).some((name) => Symbol[name as "iterator"] === key)) {
      throw this.store.refusal(this.cell, [], `${key.description} can't be set`);
    }
    return Reflect.set(this.cell.target, key, value);
  }

  protected assign(key: Key, value: unknown): void {
    const { cell, store } = this;
    const isStored = Object.hasOwn(cell.target, key);
    if (isStored && isScalar(value) && isScalar(cell.target[key]) && store.allowsShortcut(cell, key, value)) {
      cell.target[key] = value;
      return;
    }
    // Removing what isn't there is no edit; nor is putting a child where it is, which must not detach it.
    if (isStored ? typeof value === "object" && value !== null && cell.target[key] === value : value === undefined)
      return;
    store.edit(() => {
      const stored = store.copyIn(value, cell, key);
      store.journal.markPathTo(cell);
      if (typeof key === "number" && key >= cell.items.length) grow(cell, key, [stored]);
      else store.journal.write(cell, key, stored);
    });
  }
}

class ArrayTraps extends TableTraps {
  get(target: Table, key: string | symbol): unknown {
    const value = target[key as string];
    return typeof value === "function" && !Object.hasOwn(target, key) ? (arrayMethods.get(value) ?? value) : value;
  }

  protected override assign(key: string, value: unknown): void {
    const index = Number(key) >>> 0;
    if (key === "length") setLength(this.cell, value);
    else if (String(index) !== key) throw this.store.refusal(this.cell, [key], "an array holds nothing but its items");
    else if (index >= this.cell.items.length) grow(this.cell, index, [value]);
    else super.assign(index, value);
  }
}

/** The traps that turn each write to a cell's proxy into an edit. */
export function trapsFor(cell: Cell): ProxyHandler<Table> {
  return cell.kind === Kind.Array ? new ArrayTraps(cell) : new TableTraps(cell);
}
