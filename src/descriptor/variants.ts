// What tells a union's members apart, and what they share.

import { Kind, kindOf } from "../values/kinds.js";
import { admittedKinds, takesMissing } from "./admits.js";
import { label } from "./label.js";
import { type Node, nodesIn, Trait } from "./node.js";

/** The fields that a node applies to its input: its own, and those it reaches through `_ref` and `_allOf`. */
function inputFields(node: Node): [name: string, field: Node][] {
  if (node.prepare || node.catch) return [];
  const fields = Array.from(node.fields ?? [], ([name, field]): [string, Node] => [name, field.node]);
  const parts = nodesIn(node.ref, node.allOf);
  // After a part that rewrites the table, the next ones no longer see the input.
  const last = parts.findIndex((part) => part.traits & Trait.Transforms);
  const all = fields.concat(...parts.slice(0, last < 0 ? parts.length : last + 1).map(inputFields));
  const firsts = new Map(all.toReversed());
  return all.filter(
    ([name, field]) => firsts.get(name) === field || !((firsts.get(name) as Node).traits & Trait.Changes),
  );
}

/** The few primitives that a node can accept, if it is that narrow. */
export function constantsOf(node: Node): unknown[] | undefined {
  if (node.prepare || node.coerce || node.catch || node.nullable) return undefined;
  const values = node.const ? [node.const.value] : (node.enum ?? (node.ref && constantsOf(node.ref)));
  if (!values && (node.kinds === Kind.True || node.kinds === Kind.False) && !node.typeTests) {
    return [node.kinds === Kind.True];
  }
  return values?.every((value) => !(kindOf(value) & (Kind.Object | Kind.Missing))) ? values : undefined;
}

export interface Tag {
  field: string;
  /** The member's index for each constant. */
  members: Map<unknown, number>;
  /** Whether some member can do without the field. */
  isOptional: boolean;
}

/** A field in which every member that takes tables has constants of its own. */
export function findTag(members: Node[]): Tag | undefined {
  const tables = [...members.keys()].filter((index) => admittedKinds(members[index]) & Kind.Table);
  if (tables.length < Math.min(2, members.length)) return undefined;
  const fields = tables.map((index) => inputFields(members[index]).filter(([, field]) => constantsOf(field)));
  for (const [field] of fields[0]) {
    const tag: Tag = { field, members: new Map(), isOptional: false };
    const isTag = tables.every((member, position) => {
      const declared = fields[position].filter(([name]) => name === field).map(([, node]) => node);
      const narrowest = declared.map((node) => constantsOf(node) ?? []).sort((a, b) => a.length - b.length)[0];
      if (!narrowest || narrowest.some((value) => tag.members.has(value))) return false;
      for (const value of narrowest) tag.members.set(value, member);
      tag.isOptional ||= declared.some(takesMissing);
      return true;
    });
    if (isTag) return tag;
  }
  return undefined;
}

/** The fields that all members require, with their types. */
export function commonFields(members: Node[]): Record<string, string> {
  const required = members.map((member) => new Map(inputFields(member).filter(([, field]) => !takesMissing(field))));
  const names = [...required[0].keys()].filter((name) => required.every((fields) => fields.has(name)));
  const types = (name: string): string[] => required.map((fields) => label(fields.get(name) as Node));
  return Object.fromEntries(names.map((name) => [name, [...new Set(types(name))].join(" or ")]));
}
