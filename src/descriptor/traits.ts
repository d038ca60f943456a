// Every node starts as recursive and stays so only while a child does, which leaves those that reach a cycle.

import { type Callable, type Constant, type Node, Trait } from "./node.js";

const isUsers = (one: Callable | Constant | undefined): boolean => one !== undefined && "fn" in one && !one.builtIn;

function ownTraits(node: Node): Trait {
  let traits = node.transform ? Trait.Transforms | Trait.Changes : Trait.None;
  if (node.default || node.coerce || node.prepare || node.catch || node.unknown === "strip") traits |= Trait.Changes;
  if (node.prepare || node.transform || node.pipe || node.catch) traits |= Trait.Rewrites;
  const calls =
    node.check ||
    node.refine ||
    node.prepare?.some(isUsers) ||
    node.transform?.some(isUsers) ||
    node.typeTests?.some(({ test }) => isUsers(test)) ||
    isUsers(node.format) ||
    isUsers(node.default) ||
    isUsers(node.catch);
  return calls ? traits | Trait.Calls : traits;
}

/** For a node just read. It stays recursive for now if it reaches a reference whose target is still to be read. */
export function setTraits(node: Node): void {
  node.traits |= ownTraits(node);
  inherit(node);
}

/** Settles the nodes that stayed recursive, once all are read. */
export function spreadTraits(waiting: Node[]): void {
  const parents = new Map<Node, Node[]>();
  for (const node of waiting) {
    for (const child of node.children) if (!parents.get(child)?.push(node)) parents.set(child, [node]);
  }
  const queue = new Set(waiting);
  for (const node of queue) {
    queue.delete(node);
    if (inherit(node)) for (const parent of parents.get(node) ?? []) queue.add(parent);
  }
}

/** Takes on the children's traits, and tells whether that changed anything. */
function inherit(node: Node): boolean {
  const before = node.traits;
  let traits = before & ~Trait.Recursive;
  for (let index = 0; index < node.children.length; index++) traits |= node.children[index].traits;
  node.traits = traits;
  return traits !== before;
}
