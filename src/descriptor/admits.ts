// What can be told about a node's values without a value in hand.

import { Kind, kindOf } from "../values/kinds.js";
import { type Node, nodesIn, Trait } from "./node.js";

/** The keywords that ask nothing of a present value by themselves. */
const NEUTRAL = /^(?:optional|nullable|defs|name|doc|message|secret)$/;

/**
 * The default for a missing value: the node's own, or else its reference's. A union's members supply their own, unless
 * there are rules around the union, which the default must then meet like any value.
 */
export function defaultOf(node: Node, hasRules = false): Node["default"] {
  if (node.default || node.optional || !(node.traits & Trait.Changes)) return node.default;
  const isNarrowed = hasRules || node.keywords.filter((keyword) => !NEUTRAL.test(keyword)).length > 1;
  const source = nodesIn(node.ref, ...(isNarrowed ? [node.anyOf, node.oneOf] : [])).find(takesMissing);
  return source && defaultOf(source, isNarrowed);
}

/** Whether a missing value gets past the presence step. A field for which this is false is required. */
export function takesMissing(node: Node): boolean {
  if (node.optional || node.default || node.catch || node.kinds & Kind.Missing) return true;
  return node.children.length > 0 && nodesIn(node.ref, node.anyOf, node.oneOf).some(takesMissing);
}

function kindsAmong<T>(list: T[], kinds: (one: T) => Kind): Kind {
  return list.reduce((all: Kind, one) => all | kinds(one), Kind.None);
}

/** The kinds that can pass a node's own type step. */
export function ownKinds(node: Node): Kind {
  return node.typeTests ? node.kinds | kindsAmong(node.typeTests, (test) => test.kinds) : node.kinds;
}

/** The kinds that can pass from the type step on, so after coercing and preparing. It may name too many. */
export function checkedKinds(node: Node): Kind {
  let kinds = ownKinds(node);
  if (node.refIsType && node.ref && node.ref.traits & Trait.Changes) return admittedKinds(node.ref);
  if (node.const) kinds &= kindOf(node.const.value);
  if (node.enum) kinds &= kindsAmong(node.enum, kindOf);
  if (node.children.length === 0) return kinds;
  for (const group of [...nodesIn(node.ref, node.allOf).map((part) => [part]), node.anyOf, node.oneOf]) {
    if (!group) continue;
    kinds &= kindsAmong(group, admittedKinds);
    // What follows sees this group's output, which says nothing about the input.
    if (group.some((member) => member.traits & Trait.Changes)) break;
  }
  return kinds;
}

/** The kinds of input that can pass. It may name too many, never too few. */
export function admittedKinds(node: Node): Kind {
  if (node.catch) return Kind.All;
  let kinds = node.prepare?.some(({ builtIn }) => !builtIn) ? Kind.Present : checkedKinds(node) & Kind.Present;
  if (node.prepare?.some(({ name }) => name === "split")) kinds |= Kind.String;
  if (node.coerce) kinds |= kinds & Kind.String ? Kind.Number | Kind.Boolean : Kind.String;
  return kinds | (node.nullable ? Kind.Null : 0) | (takesMissing(node) ? Kind.Missing : 0);
}

/** The formats, and `Date`, that a node or one that it applies to the same value tests for. */
export function testedTypes(root: Node): Set<string | undefined> {
  const names = new Set<string | undefined>();
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (node.format) names.add(node.format.name);
    for (const { rule, test } of node.typeTests ?? []) if (rule !== "predicate") names.add(test.name);
    for (const next of nodesIn(node.ref, node.allOf, node.anyOf, node.oneOf)) nodes.add(next);
  }
  return names;
}

/** Whether a node's values are times, which are ordered as instants and not as text. */
export function holdsTimes(node: Node): boolean {
  const { parent } = node;
  if (
    parent &&
    nodesIn(parent.allOf, parent.not, parent.if, parent.then, parent.else).includes(node) &&
    holdsTimes(parent)
  )
    return true;
  return [...testedTypes(node)].some((name) => /^(?:Date|datetime|time)(?:-local|-offset)?$/.test(name ?? ""));
}

/** Whether a descriptor for keys sees `"12"` as 12. */
export function hasNumericKeys(node: Node): boolean {
  const kinds = admittedKinds(node);
  return (kinds & Kind.Number) !== 0 && !(kinds & Kind.String);
}

/** A key as such a descriptor sees it: a number, if the text is that number's own spelling. */
export function numericKey(key: string): string | number {
  return String(Number(key)) === key ? Number(key) : key;
}
