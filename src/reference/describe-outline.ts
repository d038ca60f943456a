// Nodes form a graph, and a description is a tree: this picks the nodes that are described once and referred to by name.

import { type Node, nodesIn } from "../descriptor/node.js";
import { ownsTable } from "../descriptor/parts.js";
import { UniqueNames } from "../values/unique-names.js";

/** A node that is used twice is written out twice, up to this many nodes inside it. */
const MAX_REPEATED = 100;

/** The nodes that are written inside a node's description. */
function nested(node: Node): Node[] {
  const { keys, values, tuple, items, contains, allOf, anyOf, oneOf, not, then, pipe } = node;
  const fields = Array.from(node.fields?.values() ?? [], (field) => field.node);
  const unnamed = node.refName === undefined ? node.ref : undefined;
  const inner = nodesIn(fields, keys, node.byKey?.flat(), values, tuple, items, contains);
  return nodesIn(inner, unnamed, allOf, anyOf, oneOf, not, node.if, then, node.else, pipe);
}

export class Outline {
  /** The nodes described apart, under names that differ. */
  readonly definitions = new Map<Node, string>();
  /** The nodes that, somewhere, leave unknown keys to a larger table. */
  readonly parts = new Set<Node>();
  private readonly names: UniqueNames;
  /** Each node's size when written out; infinite while it is being measured, which is how a cycle shows. */
  private readonly sizes = new Map<Node, number>();

  /** `outside` names the nodes that are described elsewhere, and `secrets` has those whose defaults are hidden. */
  constructor(
    root: Node,
    private readonly outside: ReadonlyMap<Node, string>,
    readonly secrets: ReadonlySet<Node>,
  ) {
    this.names = new UniqueNames(" ", outside.values());
    this.measure(root);
    // The map grows as it is read, so a long chain of references needs no deep stack.
    for (const node of this.definitions.keys()) if (!this.sizes.has(node)) this.measure(node);
    this.findParts();
  }

  nameOf(node: Node): string | undefined {
    return this.outside.get(node) ?? this.definitions.get(node);
  }

  private define(node: Node, wanted: string): void {
    if (this.nameOf(node) === undefined) this.definitions.set(node, this.names.claim(wanted));
  }

  private measure(node: Node): number {
    const known = this.sizes.get(node);
    if (known !== undefined) {
      if (known > MAX_REPEATED || (node.name !== undefined && node.fields)) this.define(node, node.name ?? "shared");
      return this.definitions.has(node) ? 1 : known;
    }
    this.sizes.set(node, Infinity);
    for (const [name, target] of node.defs ?? []) this.define(target, name);
    if (node.ref && node.refName !== undefined) this.define(node.ref, node.refName);
    let size = 1;
    for (const child of nested(node)) size += this.measure(child);
    this.sizes.set(node, size);
    return size;
  }

  private findParts(): void {
    const add = (...groups: Parameters<typeof nodesIn>): void => {
      for (const part of nodesIn(...groups)) this.parts.add(part);
    };
    for (const node of this.sizes.keys()) {
      add(node.allOf, node.not, node.if, node.then, node.else);
      if (ownsTable(node)) add(node.ref, node.anyOf, node.oneOf);
    }
    for (const part of this.parts) add(part.ref, part.anyOf, part.oneOf);
  }
}
