import { display } from "../issues/display.js";
import { Kind } from "../values/kinds.js";
import { sameValueNodes } from "./inside.js";
import { type Field, type Node, nodesIn } from "./node.js";

/** The work that needs every reference resolved, for the nodes that have a reference or mixins. */
export function link(nodes: Node[]): void {
  const cleared = new Set<Node>();
  for (const node of nodes) if (node.ref) refuseLoops(node, [], cleared);
  for (const node of nodes) if (node.mixins) node.fields = mergedFields(node);
}

/** A loop that never steps into the value would never end. */
function refuseLoops(node: Node, trail: Node[], cleared: Set<Node>): void {
  if (cleared.has(node)) return;
  if (trail.includes(node)) {
    const names = trail.slice(trail.indexOf(node)).flatMap(({ refName }) => (refName ? display(refName) : []));
    throw node.place.error(`references loop without descending into the value: ${[...names, names[0]].join(" → ")}`);
  }
  trail.push(node);
  for (const next of sameValueNodes(node)) refuseLoops(next, trail, cleared);
  trail.pop();
  cleared.add(node);
}

function mergedFields(host: Node): Map<string, Field> {
  const fields = new Map(host.fields);
  for (const mixin of host.mixins ?? []) addFields(fields, mixin, undefined);
  return fields;
}

function addFields(fields: Map<string, Field>, mixin: Node, outerName: string | undefined): void {
  if (!(mixin.kinds & Kind.Table) || mixin.anyOf || mixin.oneOf) {
    throw mixin.place.error("a mixin must describe a table with one set of fields");
  }
  const name = outerName ?? mixin.name ?? mixin.ref?.name ?? mixin.refName;
  for (const [key, { node, origin }] of mergedFields(mixin)) {
    if (!fields.has(key)) fields.set(key, { node, origin: origin ?? name });
  }
  for (const part of nodesIn(mixin.ref, mixin.allOf)) addFields(fields, part, name);
}
