import type { Table } from "./kinds.js";

const isEnumerable = Object.prototype.propertyIsEnumerable;

/** The value under an own enumerable key. Anything inherited or hidden is missing. */
export function getEntry(table: object, key: string | number): unknown {
  return Object.hasOwn(table, key) && isEnumerable.call(table, key) ? (table as Table)[key] : undefined;
}

/** Makes an own entry, where plain assignment could reach an inherited setter such as `__proto__`. */
export function setEntry(table: object, key: string | number, value: unknown): void {
  if (key in table && !Object.hasOwn(table, key)) {
    Object.defineProperty(table, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (table as Table)[key] = value;
  }
}

/** The keys whose values are not missing. */
export function presentKeys(table: Table): string[] {
  return Object.keys(table).filter((key) => table[key] !== undefined);
}

/** Drops what is `undefined`, which JSON has no way to say. */
export function compact<T extends object>(table: T): T {
  return Object.fromEntries(Object.entries(table).filter(([, value]) => value !== undefined)) as T;
}

/** What stands at a path in nested tables and arrays, if anything does. */
export function valueAt(root: unknown, path: readonly (string | number)[]): unknown {
  return path.reduce((part: unknown, key) => (part as Table | undefined)?.[key], root);
}
