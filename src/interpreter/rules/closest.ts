// Which member of a failed union was meant. It looks at the faults that the members gave, and walks nothing itself.

import { type Node, nodesIn } from "../../descriptor/node.js";
import { withParts } from "../../descriptor/parts.js";
import { constantsOf } from "../../descriptor/variants.js";
import { closestOf, type Fault, inPlaceOf } from "../../issues/fault.js";
import { nearMiss } from "../../issues/suggest.js";
import { Kind, kindOf, type Table } from "../../values/kinds.js";
import { literalsOf, type Verdict, weighUp } from "./choices.js";

/** The most faults of one member that are looked at, and kept. */
export const MAX_CLOSEST = 100;

/** A member that takes the value's kind, and what it found wrong. */
export interface Attempt {
  member: Node;
  faults: Fault[];
}

/** What a field that holds its constant counts for, and one that doesn't counts against, where any other counts 1. */
const CONSTANT = 2;
/** What a near miss counts against. */
const NEAR = 0.25;

/** Whether a fault is of a key or a word that is spelt nearly right. */
function isNearMiss(fault: Fault): boolean {
  const { rule, value, detail } = fault;
  if (typeof value !== "string") return rule === "required" && detail !== undefined;
  return nearMiss(value, rule === "unknown" ? (detail as Set<string>) : (literalsOf(fault) ?? [])) !== undefined;
}

/** How well a table or an array fits a member. It marks the missing keys that seem to be misspelt, in `faults`. */
function fitOf({ member, faults }: Attempt, value: unknown, depth: number): number {
  let fit = 0;
  const parts = withParts(member);
  const strangers: string[] = [];
  for (const key of kindOf(value) === Kind.Table ? Object.keys(value as Table) : []) {
    const fields = nodesIn(...parts.map((part) => part.fields?.get(key)?.node));
    if (fields.length === 0) strangers.push(key);
    else fit += fields.some((field) => constantsOf(field)?.includes((value as Table)[key])) ? 1 + CONSTANT : 1;
  }
  // By the key that the faults lie under, so that a field with many counts little worse than a field with one.
  const costs = new Map<unknown, number>();
  for (const [index, fault] of faults.entries()) {
    const { rule, path } = fault;
    const levels = path.length - depth;
    let key: unknown = path[depth];
    if (rule === "required" && levels === 1) {
      key = nearMiss(key as string, strangers);
      if (key === undefined) {
        // However many keys are missing, they say no more than that the member's own are not there.
        costs.set(key, 1);
        continue;
      }
      if (!faults.some((other) => other.path[depth] === key)) faults[index] = { ...fault, detail: key };
    }
    const isNear = key !== path[depth] || isNearMiss(fault);
    if (isNear && levels === 1 && !costs.has(key)) fit++;
    const cost = isNear ? NEAR : literalsOf(fault) ? CONSTANT : 1;
    costs.set(key, (costs.get(key) ?? 0) + cost / (levels || 1));
  }
  for (const cost of costs.values()) fit -= (2 * cost) / (1 + cost);
  return fit;
}

/** The faults to read for a union that fails at `depth`. `others` are the faults of members that want another type. */
export function findClosest(attempts: Attempt[], others: Fault[], value: unknown, depth: number): Verdict {
  const isContainer = kindOf(value) & Kind.Container;
  const scored = attempts.map(({ member, faults: noted }) => {
    const faults = noted
      .flatMap((fault) => closestOf(fault)?.map((inner) => inPlaceOf(fault, inner)) ?? fault)
      .slice(0, MAX_CLOSEST);
    return { faults, fit: isContainer ? fitOf({ member, faults }, value, depth) : Number(faults.some(isNearMiss)) };
  });
  const best = scored.reduce((most, { fit }) => Math.max(most, fit), -Infinity);
  // The margin allows for sums that were added up in another order.
  const rivals = scored.filter(({ fit }) => fit > best - 1e-9).map(({ faults }) => faults);
  return weighUp(rivals, rivals.length && (isContainer || best) ? [] : others, depth);
}
