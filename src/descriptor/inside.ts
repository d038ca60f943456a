// Which nodes may have a say at a place in the data, told without the data. It may name too many, never too few.

import { type Node, nodesIn } from "./node.js";

/** The nodes, and all that they apply to the same value in any way. */
export function withAllParts(nodes: Node[]): Node[] {
  const found = new Set(nodes);
  for (const { ref, mixins, allOf, anyOf, oneOf, not, if: test, then, else: other, pipe } of found) {
    for (const part of nodesIn(ref, mixins, allOf, anyOf, oneOf, not, test, then, other, pipe)) found.add(part);
  }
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
