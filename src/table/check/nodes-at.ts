// Which nodes describe a stored table or array, told without checking it. For work that has to come before the check.

import { admittedKinds, hasNumericKeys, numericKey, takesMissing } from "../../descriptor/admits.js";
import { type Node, nodesIn, Trait } from "../../descriptor/node.js";
import { withParts } from "../../descriptor/parts.js";
import { findTag, type Tag } from "../../descriptor/variants.js";
import { passes } from "../../interpreter/planning/plan.js";
import { Planner } from "../../interpreter/planning/planner.js";
import { Run } from "../../interpreter/run.js";
import { Kind } from "../../values/kinds.js";
import type { Cell, Key } from "../data/cell.js";

/** The nodes that apply to one cell. */
export interface Description {
  nodes: Node[];
  /** Whether a member of a union or a branch was guessed, here or above. */
  isGuess: boolean;
}

const tags = new WeakMap<Node[], Tag | undefined>();
const planners = new WeakMap<Node, Planner>();

/** Whether a value passes a node. The answer is no if it would take a user's function, which must run just once. */
function isKnownToPass(node: Node, value: unknown, isPart: boolean): boolean {
  if (node.traits & Trait.Calls) return false;
  if (!planners.has(node)) planners.set(node, new Planner());
  return passes((planners.get(node) as Planner).forSameValue(node, isPart), value, new Run(), 0);
}

/** How well a table's keys fit a member: 2 if it declares them all and requires no more, 1 if it just declares them. */
function fit(member: Node, cell: Cell): number {
  const parts = withParts(member);
  const isDeclared = (key: Key): boolean => parts.some(({ fields }) => fields?.has(key as string));
  const isOpen = cell.kind === Kind.Array || parts.some((part) => part.values || part.byKey || part.unknown);
  if (!isOpen && ![...cell.keys()].every(isDeclared)) return 0;
  const fields = parts.flatMap((part) => [...(part.fields ?? [])]);
  return fields.every(([name, { node }]) => cell.get(name) !== undefined || takesMissing(node)) ? 2 : 1;
}

function chooseMember(members: Node[], cell: Cell): [member: Node | undefined, isGuess: boolean] {
  const candidates = members.filter((member) => admittedKinds(member) & cell.kind);
  if (candidates.length < 2) return [candidates[0], false];
  if (!tags.has(members)) tags.set(members, findTag(members));
  const tag = cell.kind === Kind.Table ? tags.get(members) : undefined;
  const index = tag?.members.get(cell.get(tag.field));
  if (index !== undefined) return [members[index], false];
  if (tag && !tag.isOptional) return [undefined, false];
  const fits = candidates.map((member) => fit(member, cell));
  return [candidates[fits.indexOf(Math.max(...fits))], true];
}

const hasOthers = (node: Node): unknown => node.ref ?? node.allOf ?? node.anyOf ?? node.oneOf ?? node.if ?? node.pipe;

/** Adds to some nodes of a cell those that they apply to the same value. */
export function describe(cell: Cell, { nodes, isGuess }: Description): Description {
  if (!nodes.some(hasOthers)) return { nodes, isGuess };
  const found = new Set(nodes.map((node) => (cell.isFromTransform && node.transform && node.pipe) || node));
  for (const node of found) {
    for (const part of nodesIn(node.ref, node.allOf)) found.add(part);
    for (const members of [node.anyOf, node.oneOf]) {
      const [member, isMemberGuess] = members ? chooseMember(members, cell) : [];
      if (member) found.add(member);
      isGuess ||= !!isMemberGuess;
    }
    const branch = node.if && (isKnownToPass(node.if, cell.proxy, true) ? node.then : node.else);
    if (branch) found.add(branch);
    isGuess ||= !!branch;
  }
  return { nodes: [...found], isGuess };
}

function nodesOfEntry({ tuple, items, fields, byKey, values }: Node, key: Key): Node[] {
  if (typeof key === "number") return nodesIn(tuple?.[key] ?? items);
  const found = nodesIn(fields?.get(key)?.node);
  for (const [test, node] of byKey ?? []) {
    if (isKnownToPass(test, hasNumericKeys(test) ? numericKey(key) : key, false)) found.push(node);
  }
  return found.length > 0 ? found : nodesIn(values);
}

/** The nodes that a cell's nodes give to the value under one key. */
export function nodesForKey(nodes: Node[], key: Key): Node[] {
  return nodes.length === 1 ? nodesOfEntry(nodes[0], key) : nodes.flatMap((node) => nodesOfEntry(node, key));
}
