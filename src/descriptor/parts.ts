// "Parts of one table": which node judges a table's unknown keys when several nodes describe it.

import type { UnknownPolicy } from "./keywords.js";
import { type Node, nodesIn } from "./node.js";

/** `node` and the nodes that describe the same table with it. One that `stops` is left out, with all under it. */
export function withParts(node: Node, stops?: (part: Node) => unknown): Node[] {
  if (stops?.(node)) return [];
  if (!(node.ref ?? node.allOf ?? node.anyOf ?? node.oneOf ?? node.if)) return [node];
  const found = new Set([node]);
  for (const part of found) {
    for (const next of nodesIn(part.ref, part.allOf, part.anyOf, part.oneOf, part.then, part.else)) {
      if (!stops?.(next)) found.add(next);
    }
  }
  return [...found];
}

function rejectsByDefault(node: Node): boolean {
  return withParts(node, (part) => part.unknown || part.values).some((part) => part.fields || part.byKey);
}

/**
 * Whether the nodes under `_ref`, `_anyOf` and `_oneOf` are parts of this node's table, as they are when the node is a
 * part itself. Those under `_allOf`, `_not`, `_if`, `_then` and `_else` always are.
 */
export function ownsTable(node: Node): boolean {
  if (node.fields || node.byKey || node.unknown) return true;
  return (node.allOf ?? node.if) !== undefined && nodesIn(node.allOf, node.then, node.else).some(rejectsByDefault);
}

/** What becomes of unknown keys. `default` rejects, unless the call's `unknown` option says otherwise. */
export type Policy = UnknownPolicy | "default";

export function policyOf(node: Node, isPart: boolean): Policy {
  const policy = node.unknown ?? (!isPart && ownsTable(node) && rejectsByDefault(node) ? "default" : "keep");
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
