import { Kind, type Table } from "../../values/kinds.js";
import { type Cell, isScalar, type Key } from "../data/cell.js";
import { answerFor, unwrapped } from "../data/wrappers.js";
import { type Store, storeOf } from "../store.js";

/** The proxy traps of a stored table. Reads need none: they go straight to the target. */
export class TableTraps implements ProxyHandler<Table> {
  protected readonly store: Store;

  constructor(protected readonly cell: Cell) {
    this.store = storeOf(cell);
  }

  set(target: Table, key: string | symbol, value: unknown, receiver: unknown): boolean {
    // An object that inherits from the table gets a property of its own; a wrapper comes back to `defineProperty`.
    if (receiver !== this.cell.proxy) return Reflect.set(target, key, value, receiver);
    if (typeof key === "symbol") return this.setSymbol(key, value);
    this.assign(key, value);
    return true;
  }

  deleteProperty(target: Table, key: string | symbol): boolean {
    if (typeof key === "symbol" || !Object.hasOwn(target, key)) return Reflect.deleteProperty(target, key);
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

  isExtensible(): boolean {
    answerFor(this.cell);
    return true;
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
    const old = isStored ? cell.target[key] : undefined;
    if (isScalar(value) && isScalar(old)) {
      store.replaceScalar(cell, key, value, old);
      return;
    }
    // Removing what isn't there is no edit; nor is putting a child where it is, which must not detach it.
    if (isStored ? !isScalar(value) && value && old === unwrapped(value) : value === undefined) return;
    store.edit(() => {
      const stored = store.copyIn(value, cell, key);
      store.journal.markPathTo(cell);
      store.journal.write(cell, key, stored);
      store.afterWriting(cell, [key]);
    });
  }
}
