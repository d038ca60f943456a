// "Parts of one table": which node judges a table's unknown keys when several nodes describe it.

import type { UnknownPolicy } from "./keywords.js";
import { type Node, nodesIn } from "./node.js";

const partsOf = (node: Node): Node[] => nodesIn(node.ref, node.allOf, node.anyOf, node.oneOf, node.then, node.else);

/** `node` and the nodes that describe the same table with it. */
export function withParts(node: Node): Node[] {
  if (!(node.ref ?? node.allOf ?? node.anyOf ?? node.oneOf ?? node.if)) return [node];
  const found = new Set([node]);
  for (const part of found) for (const next of partsOf(part)) found.add(next);
  return [...found];
}

/** The outermost node that a part was written in, which knows the other parts of its value. */
function ownerOf(node: Node): Node {
  const { parent } = node;
  return parent && nodesIn(partsOf(parent), parent.if, parent.not).includes(node) ? ownerOf(parent) : node;
}

/** The fields that a node's `_compare` may name, each with the nodes that declare it: its owner's and its own. */
export function comparableFields(node: Node): Map<string, Node[]> {
  const fields = new Map<string, Node[]>();
  for (const part of new Set([...withParts(ownerOf(node)), ...withParts(node)])) {
    for (const [name, field] of part.fields ?? []) fields.set(name, [...(fields.get(name) ?? []), field.node]);
  }
  return fields;
}

/** The keywords that bear on a table's unknown keys. */
type KeyRules = { [Name in "fields" | "byKey" | "unknown" | "values"]?: unknown };

/**
 * Whether a table, or a part that it answers for, rejects unknown keys without saying so. It takes nodes, and also the
 * descriptors that are being derived, which are not read yet.
 */
export function rejectsByDefault<T>(table: T, rulesOf: (part: T) => KeyRules, below: (part: T) => T[]): boolean {
  const found = new Set([table]);
  for (const part of found) {
    const { fields, byKey, unknown, values } = rulesOf(part);
    if (unknown || values) continue;
    if (fields || byKey) return true;
    for (const next of below(part)) found.add(next);
  }
  return false;
}

const isClosed = (node: Node): boolean => rejectsByDefault(node, (part) => part, partsOf);

/**
 * Whether the nodes under `_ref`, `_anyOf` and `_oneOf` are parts of this node's table, as they are when the node is a
 * part itself. Those under `_allOf`, `_not`, `_if`, `_then` and `_else` always are.
 */
export function ownsTable(node: Node): boolean {
  if (node.fields || node.byKey || node.unknown) return true;
  return (node.allOf ?? node.if) !== undefined && nodesIn(node.allOf, node.then, node.else).some(isClosed);
}

/** What becomes of unknown keys. `default` rejects, unless the call's `unknown` option says otherwise. */
export type Policy = UnknownPolicy | "default";

export function policyOf(node: Node, isPart: boolean): Policy {
  const policy = node.unknown ?? (!isPart && ownsTable(node) && isClosed(node) ? "default" : "keep");
  return policy === "keep" || withParts(node).some((part) => part.values) ? "keep" : policy;
}

/** The field names that a node or its parts declare, and the key descriptors of their `_byKey`. */
export function knownKeys(node: Node): { names: Set<string>; patterns: Node[] } {
  const parts = withParts(node);
  return {
    names: new Set(parts.flatMap(({ fields }) => [...(fields?.keys() ?? [])])),
    patterns: parts.flatMap(({ byKey = [] }) => byKey.map(([key]) => key)),
  };
}
