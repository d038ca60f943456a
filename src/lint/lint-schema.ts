import { checkedKinds, ownKinds } from "../descriptor/admits.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { type Node, nodesIn, Trait } from "../descriptor/node.js";
import { read } from "../descriptor/read.js";
import type { Registry } from "../descriptor/registry.js";
import { Kind } from "../values/kinds.js";
import { findBadConstants } from "./constants.js";
import { findHabits } from "./habits.js";
import { findIgnored } from "./ignored.js";
import { findClash, findImpossible } from "./impossible.js";
import { findNonJson } from "./json.js";
import { type LintFinding, Subject } from "./subject.js";

export type { LintFinding };

export interface LintOptions {
  /** Where names are looked up. Default: the shared `registry`. */
  registry?: Registry | undefined;
  /** True also reports what `JSON.stringify` would drop or change. */
  json?: boolean | undefined;
}

/** The descriptor's own nodes, each with the kinds of value that can reach it. */
function nodesOf(root: Node): Map<Node, Kind> {
  const reached = new Map([[root, Kind.All]]);
  const queue = new Set([root]);
  for (const node of queue) {
    queue.delete(node);
    const parts = nodesIn(node.allOf, node.anyOf, node.oneOf, node.not, node.if, node.then, node.else);
    const isChanged =
      node.prepare || node.coerce || nodesIn(node.ref, parts).some(({ traits }) => traits & Trait.Changes);
    const passedOn = isChanged
      ? Kind.All
      : ((checkedKinds(node) || ownKinds(node)) | Kind.Missing) & (reached.get(node) as Kind);
    for (const child of [...node.children, ...(node.defs?.values() ?? [])]) {
      const kinds = (reached.get(child) ?? Kind.None) | (parts.includes(child) ? passedOn : Kind.All);
      if (kinds === reached.get(child) || child.place.registryId() !== undefined) continue;
      reached.set(child, kinds);
      queue.add(child);
    }
  }
  return reached;
}

/**
 * Finds what loads but probably doesn't do what its author meant, such as a rule that can't apply to its type. The list
 * is empty for a sound descriptor. Throws `SchemaError` for one that doesn't load.
 */
export function lintSchema(schema: Descriptor, options?: LintOptions): LintFinding[] {
  const findings = [...nodesOf(read(schema, options?.registry))].flatMap(([node, around]) => {
    const subject = new Subject(node, around, schema);
    findHabits(subject);
    findBadConstants(subject);
    // Where the types clash, every rule would be reported as well.
    if ((subject.findings.length > 0 && subject.kinds === Kind.None) || findClash(subject)) return subject.findings;
    findIgnored(subject);
    findImpossible(subject);
    return subject.findings;
  });
  return options?.json ? findings.concat(findNonJson(schema)) : findings;
}
