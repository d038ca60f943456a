import { takesMissing } from "../descriptor/admits.js";
import { type Callable, type Node, nodesIn, Trait } from "../descriptor/node.js";
import { Kind } from "../values/kinds.js";
import type { Change } from "./cases.js";

export const alters = (node: Node): boolean => (node.traits & Trait.Changes) !== 0;

/** Whether any of the functions may turn any value into any other, as the built-in ones don't. */
export const changesFreely = (functions: Callable[] = []): boolean => functions.some(({ builtIn }) => !builtIn);

export const byKeyValues = (node: Node): Node[] => node.byKey?.map(([, value]) => value) ?? [];

export const either = (a: Change, b: Change): Change => (a === "whole" || b === "whole" ? "whole" : [...a, ...b]);

/** The change that comes from a value's fields, entries and items. */
export function childChange(node: Node): Change {
  if (nodesIn(node.values, node.items, node.tuple, byKeyValues(node)).some(alters)) return "whole";
  return [...(node.fields ?? [])].filter(([, field]) => alters(field.node)).map(([name]) => name);
}

/** The most that any of the nodes may change a present value. */
export function changeOf(nodes: Node[]): Change {
  let change: Change = [];
  const reached = new Set(nodes);
  for (const node of reached) {
    if (!alters(node)) continue;
    if (node.prepare || node.transform || node.catch || node.coerce || node.unknown === "strip") return "whole";
    change = either(change, childChange(node));
    const { ref, allOf, anyOf, oneOf, then, pipe } = node;
    for (const part of nodesIn(ref, allOf, anyOf, oneOf, then, node.else, pipe)) reached.add(part);
  }
  return change;
}

/** Whether the output may be missing. */
export function givesMissing(node: Node): boolean {
  if (!takesMissing(node) || (node.default && "value" in node.default && !changesFreely(node.prepare))) return false;
  if (node.optional || node.kinds & Kind.Missing) return true;
  return nodesIn(node.ref, node.anyOf, node.oneOf).some(givesMissing);
}
