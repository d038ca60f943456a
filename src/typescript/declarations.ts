// Which nodes get a declaration of their own, and under what name.

import { type Node, nodesIn } from "../descriptor/node.js";
import { UniqueNames } from "../values/unique-names.js";
import type { Case } from "./cases.js";
import type { Shapes } from "./shapes.js";
import { typeNameFrom } from "./text.js";

/** A union that is needed twice is written twice, up to this many members. */
const MAX_REPEATED = 8;

/** The nodes that are written inside a case, once for each time, with the field that they stand under. */
function nested(one: Case): [node: Node, field?: string][] {
  if (one.is === "array") return one.nodes.flatMap(({ tuple, items }) => nodesIn(tuple, items)).map((node) => [node]);
  if (one.is !== "table") return [];
  const fields = [...one.fields].flatMap(([name, { nodes, rewrites }]) =>
    [...nodes, ...rewrites].map((node): [Node, string] => [node, name]),
  );
  const rest = one.rest.filter((entry) => entry !== "anything");
  if (one.rest.length === 0 || rest.length < one.rest.length) return fields;
  // An index signature repeats the fields' types.
  return [...fields, ...fields, ...rest.map((node): [Node] => [node])];
}

export class Declarations {
  readonly names = new Map<Node, string>();
  private readonly free = new UniqueNames();

  constructor(private readonly shapes: Shapes) {}

  add(node: Node, name: string): void {
    if (!this.names.has(node)) this.names.set(node, this.free.claim(name));
  }

  /** Adds the definitions that those so far reach, then whatever would be written out again and again. */
  complete(): void {
    const hints = new Map<Node, string>(this.names);
    const repeated = new Set<Node>();
    // The map grows as it is read, so a long chain of references needs no deep stack.
    for (const [node, hint] of hints) {
      for (const one of this.shapes.of(node)) {
        if (one.is === "named") {
          this.add(one.node, typeNameFrom(one.name));
          if (!hints.has(one.node)) hints.set(one.node, one.name);
        }
        for (const [child, field] of nested(one)) {
          if (hints.has(child)) repeated.add(child);
          else hints.set(child, field ?? `${hint} item`);
        }
      }
    }
    for (const node of repeated)
      if (!this.isSmall(node)) this.add(node, typeNameFrom(node.name ?? hints.get(node) ?? ""));
  }

  private isSmall(node: Node, levels = 2): boolean {
    const cases = this.shapes.of(node);
    if (levels === 0 || cases.length > MAX_REPEATED) return false;
    return cases.every(
      (one) =>
        !(one.is === "table" && one.fields.size > 0) && nested(one).every(([child]) => this.isSmall(child, levels - 1)),
    );
  }
}
