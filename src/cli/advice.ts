// What to say when a check can do less than its user thinks.

import type { Descriptor } from "../descriptor/descriptor.js";
import { type Node, nodesIn } from "../descriptor/node.js";
import { ownsTable, policyOf } from "../descriptor/parts.js";
import { read } from "../descriptor/read.js";

/** What to tell someone whose schema has definitions and no rule of its own. */
export function emptyAdvice(schema: Descriptor, name: string): string | undefined {
  const { keywords, type = ["any"], defs } = read(schema);
  const hasRule = keywords.some((keyword) => !/^(?:type|defs|name|doc)$/.test(keyword)) || `${type}` !== "any";
  const [first] = defs?.keys() ?? [];
  if (hasRule || first === undefined) return undefined;
  return `${name} has definitions alone, and accepts everything; name one, as in ${name}#${first}`;
}

/** What to tell someone who gave `--unknown`, if no table of these schemas leaves its unknown keys to the caller. */
export function unknownAdvice(schemas: Descriptor[]): string | undefined {
  if (schemas.length === 0 || schemas.some(leavesUnknownKeysOpen)) return undefined;
  return (
    "--unknown has no effect here: every table says what becomes of undeclared keys, " +
    'as those of a JSON Schema always do. Change its "additionalProperties" or "_unknown"'
  );
}

function leavesUnknownKeysOpen(schema: Descriptor): boolean {
  // A node can be reached both as a table of its own and as a part of another.
  const seen = [new Set<Node>(), new Set<Node>()];
  const queue: [node: Node, isPart: boolean][] = [[read(schema), false]];
  for (const [node, isPart] of queue) {
    if (seen[+isPart].has(node)) continue;
    seen[+isPart].add(node);
    if (policyOf(node, isPart) === "default") return true;
    const parts = new Set(nodesIn(node.allOf, node.not, node.if, node.then, node.else));
    if (isPart || ownsTable(node)) for (const part of nodesIn(node.ref, node.anyOf, node.oneOf)) parts.add(part);
    for (const child of node.children) queue.push([child, parts.has(child)]);
  }
  return false;
}
