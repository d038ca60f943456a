import { TooDeep } from "./depth.js";
import { setEntry } from "./entries.js";
import { isEqual } from "./equal.js";
import { Kind, kindOf, type Table } from "./kinds.js";
import { isPlain } from "./state.js";

/** A copy of one table's entries, with the same prototype. */
export function copyTable(table: Table): Table {
  const copy = { ...table };
  const prototype = Object.getPrototypeOf(table);
  return prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype);
}

/** A copy that shares nothing editable with the original. Throws `TooDeep` past `levels`. */
export function copyDeep(value: unknown, levels: number): unknown {
  const kind = kindOf(value);
  if (!(kind & Kind.Object)) return value;
  if (levels <= 0) throw new TooDeep();
  const copyChild = (child: unknown): unknown => copyDeep(child, levels - 1);
  if (kind === Kind.Array) return Array.from(value as unknown[]).map(copyChild);
  if (kind === Kind.Table) {
    const copy = copyTable(value as Table);
    for (const key of Object.keys(copy)) setEntry(copy, key, copyChild(copy[key]));
    // Private fields can't be copied, so an instance that depends on them is shared instead.
    return isPlain(copy) || isEqual(copy, value, levels) ? copy : value;
  }
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof Map) return new Map(Array.from(value, ([key, child]) => [key, copyChild(child)]));
  if (value instanceof Set) return new Set(Array.from(value, copyChild));
  if (value instanceof URL) return new URL(value.href);
  if (value instanceof ArrayBuffer) return value.slice(0);
  // Not `value.slice()`: a Node Buffer's shares its memory.
  if (ArrayBuffer.isView(value) && "length" in value) return Uint8Array.prototype.slice.call(value);
  return value;
}
