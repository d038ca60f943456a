// A descriptor that is taken out of its place must take along the definitions that it refers to.

import type { Descriptor } from "../descriptor/descriptor.js";
import { Place } from "../descriptor/place.js";
import type { Names } from "../descriptor/registry.js";
import { type CheckType, typeCheck } from "../descriptor/types.js";
import { valueSchema } from "../descriptor/write.js";
import { getEntry } from "../values/entries.js";
import { Kind, kindOf, type Table } from "../values/kinds.js";
import { spell } from "./keywords.js";

/** The `_defs` in reach, nearest first. */
export type Scope = readonly Table[];

/** The scope in which a name's definition was written; empty if the name is left to the registry. */
export function homeOf(name: string, scope: Scope): Scope {
  const index = scope.findIndex((defs) => getEntry(defs, name) !== undefined);
  return index < 0 ? [] : scope.slice(index);
}

export function typeCheckIn(scope: Scope, names: Names): CheckType {
  return typeCheck(names, (name) => homeOf(name, scope).length > 0);
}

/** The names that `_ref` may mention inside a descriptor. It may find too many, as in a field called `ref`. */
export function mentionedIn(descriptor: unknown): Set<string> {
  const names = new Set<string>();
  const reached = new Set([descriptor]);
  for (const part of reached) {
    if (!(kindOf(part) & Kind.Container)) continue;
    for (const [key, value] of Object.entries(part as Table)) {
      if (typeof value !== "string") reached.add(value);
      else if (key === "_ref" || key === "ref") names.add(value);
    }
  }
  return names;
}

/** The descriptor with the definitions that it needs from its scope, so that it means the same on its own. */
export function detach(descriptor: Descriptor, scope: Scope): Descriptor {
  let whole = descriptor;
  for (const defs of scope) {
    const names = mentionedIn(whole);
    for (const name of names) for (const next of mentionedIn(getEntry(defs, name))) names.add(next);
    const needed = Object.entries(defs).filter(([name]) => names.has(name));
    if (needed.length === 0) continue;
    const spelled = spell(whole, new Place());
    whole = valueSchema({ ...(spelled.defs ? { anyOf: [whole] } : spelled), defs: Object.fromEntries(needed) });
  }
  return whole;
}
