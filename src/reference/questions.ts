// What the tools that write a descriptor out all need to know about its nodes.

import type { Callable, Node } from "../descriptor/node.js";

/** Whether the functions are all built in, and turn text into an array. */
export function splits(functions: Callable[] = []): boolean {
  return functions.every(({ builtIn }) => builtIn) && functions.some(({ name }) => name === "split");
}

/** Whether a node has no rules, and is there for its definitions. */
export function holdsOnlyDefinitions({ keywords }: Node): boolean {
  return keywords.every((keyword) => keyword === "defs" || keyword === "doc" || keyword === "name");
}

function reachedFrom(starts: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) for (const one of next(node)) reached.add(one);
  return reached;
}

/** The nodes whose `_default` and `_catch` must not be printed: each `_secret`, all inside one, and all that hold one. */
export function nodesWithSecrets(roots: Iterable<Node>): Set<Node> {
  const all = [...reachedFrom(roots, ({ children, defs }) => [...children, ...(defs?.values() ?? [])])];
  const secrets = all.filter(({ secret }) => secret);
  if (secrets.length === 0) return new Set();
  const parents = new Map<Node, Node[]>();
  for (const node of all) {
    for (const child of node.children) if (!parents.get(child)?.push(node)) parents.set(child, [node]);
  }
  const inside = reachedFrom(secrets, ({ children }) => children);
  return new Set([...inside, ...reachedFrom(secrets, (node) => parents.get(node) ?? [])]);
}
