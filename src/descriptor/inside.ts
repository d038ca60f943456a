// Which nodes may have a say at a place in the data, told without the data. It may name too many, never too few.

import { type Node, nodesIn } from "./node.js";

/** The nodes that a node applies to its own value, in any way. */
export function sameValueNodes(node: Node): Node[] {
  const { ref, mixins, allOf, anyOf, oneOf, not, then, pipe } = node;
  return nodesIn(ref, mixins, allOf, anyOf, oneOf, not, node.if, then, node.else, pipe);
}

/** The nodes, and all that they apply to the same value in any way. */
export function withAllParts(nodes: Node[]): Node[] {
  const found = new Set(nodes);
  for (const node of found) for (const part of sameValueNodes(node)) found.add(part);
  return [...found];
}

/** The nodes for one field or item of a value that has these nodes. No key stands for any undeclared one. */
export function nodesUnder(parts: Node[], key: string | number | undefined): Node[] {
  return withAllParts(
    parts.flatMap(({ tuple, items, contains, fields, values, byKey }) =>
      typeof key === "number"
        ? nodesIn(tuple?.[key] ?? items, contains)
        : nodesIn(
            fields?.get(key as string)?.node ?? values,
            byKey?.map(([, node]) => node),
          ),
    ),
  );
}

/** A node and every node that it reaches. */
export function allNodes(root: Node): Node[] {
  const found = new Set([root]);
  for (const node of found) for (const child of node.children) found.add(child);
  return [...found];
}
