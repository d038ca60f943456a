// "Parts of one table": which node judges a table's unknown keys when several nodes describe it.

import type { UnknownPolicy } from "./keywords.js";
import { type Node, nodesIn } from "./node.js";

/** Whether `node`, or one that describes the same table with it, passes `test`. It looks no further than `enter` allows. */
function somePart(node: Node, test: (part: Node) => unknown, enter?: (part: Node) => boolean): boolean {
  if (enter && !enter(node)) return false;
  if (test(node)) return true;
  if (!(node.ref ?? node.allOf ?? node.anyOf ?? node.oneOf ?? node.if)) return false;
  return withParts(node, enter).some(test);
}

/** `node` and the nodes that describe the same table with it, as far as `enter` allows. */
function withParts(node: Node, enter: (part: Node) => boolean = () => true): Node[] {
  const found = new Set([node]);
  for (const { ref, allOf, anyOf, oneOf, then, else: otherwise } of found) {
    for (const next of nodesIn(ref, allOf, anyOf, oneOf, then, otherwise)) if (enter(next)) found.add(next);
  }
  return [...found];
}

function rejectsByDefault(node: Node): boolean {
  return somePart(
    node,
    (part) => part.fields || part.byKey,
    (part) => !part.unknown && !part.values,
  );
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
  return policy === "keep" || somePart(node, (part) => part.values) ? "keep" : policy;
}

/** The field names that a node or its parts declare, and the key descriptors of their `_byKey`. */
export function knownKeys(node: Node): { names: Set<string>; patterns: Node[] } {
  const parts = withParts(node);
  return {
    names: new Set(parts.flatMap(({ fields }) => [...(fields?.keys() ?? [])])),
    patterns: parts.flatMap(({ byKey = [] }) => byKey.map(([key]) => key)),
  };
}
