// Which member of a failed union was meant. It looks at the faults that the members gave, and walks nothing itself.
// A member scores for each key of the value that it declares, and loses for each key under which it finds fault.

import type { Node } from "../../descriptor/node.js";
import { withParts } from "../../descriptor/parts.js";
import { constantsOf } from "../../descriptor/variants.js";
import { closestOf, type Fault, inPlaceOf } from "../../issues/fault.js";
import { nearMiss } from "../../issues/suggest.js";
import { Kind, type Table } from "../../values/kinds.js";
import { isAtOrUnder, literalsOf, type Verdict, weighUp } from "./choices.js";

/** The most faults of one member that are looked at, and kept. */
export const MAX_CLOSEST = 100;

/** A member that takes the value's kind, and what it found wrong. */
export interface Attempt {
  member: Node;
  faults: Fault[];
}

/** What a constant that tells members apart counts, for or against, where a key or any other fault counts 1. */
const CONSTANT = 2;
/** A little more, shared by the members with that constant: one `kind` says more than an `apiVersion` of many kinds. */
const RARITY = 0.01;
/** What a near miss counts against. */
const NEAR = 0.25;

/** Whether a fault is of a key or a word that is spelt nearly right. */
function isNearMiss(fault: Fault): boolean {
  const { rule, value, detail } = fault;
  if (typeof value !== "string") return rule === "required" && detail !== undefined;
  return nearMiss(value, rule === "unknown" ? (detail as Set<string>) : (literalsOf(fault) ?? [])) !== undefined;
}

/** How well a table or an array fits each member. It also marks the missing keys that seem to be misspelt. */
function fitsOf(members: Node[], found: Fault[][], value: Table, keys: string[], depth: number): number[] {
  const parts = members.map((member) => withParts(member));
  const everyPart = parts.flat();
  const declared = new Set(keys.filter((key) => everyPart.some((part) => part.fields?.has(key))));
  // A key that some member declares is meant as it is written. Of a map's many others, the first few will do.
  const strangers = keys.filter((key) => !declared.has(key)).slice(0, MAX_CLOSEST);
  const tellsApart = (fault: Fault): unknown =>
    literalsOf(fault) && found.some((faults) => !faults.some(({ path }) => isAtOrUnder(fault.path, path)));

  // For each key, the members that have its value among their constants.
  const holders = [...declared].map((key) => {
    const holds = ({ fields }: Node): unknown => {
      const field = fields?.get(key);
      return field && constantsOf(field.node)?.includes(value[key]);
    };
    return [key, new Set(parts.filter((own) => own.some(holds)))] as const;
  });

  return found.map((faults, member) => {
    let fit = 0;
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
      const isAnothers = rule === "unknown" && levels === 1 && declared.has(key as string);
      const isNear = key !== path[depth] || (!isAnothers && isNearMiss(fault));
      if (isNear && levels === 1 && !costs.has(key)) fit++;
      // The further in a fault lies, the more of the value was right on the way.
      const cost = !isNear && tellsApart(fault) ? CONSTANT : (isNear ? NEAR : 1) / (levels || 1);
      costs.set(key, (costs.get(key) ?? 0) + cost);
    }
    // One fault takes back what its key scored. Many under one key never take more than twice that.
    for (const cost of costs.values()) fit -= (2 * cost) / (1 + cost);
    for (const [key, all] of holders) {
      if (parts[member].some((part) => part.fields?.has(key))) fit++;
      if (!costs.has(key) && all.has(parts[member])) fit += CONSTANT + RARITY / all.size;
    }
    return fit;
  });
}

/** The faults to read for a union that fails at `depth`. `others` are the faults of members that want another type. */
export function findClosest(attempts: Attempt[], others: Fault[], value: unknown, kind: Kind, depth: number): Verdict {
  if (attempts.length === 0) return { choices: others };
  const found = attempts.map(({ faults }) =>
    faults.flatMap((fault) => closestOf(fault)?.map((inner) => inPlaceOf(fault, inner)) ?? fault).slice(0, MAX_CLOSEST),
  );
  const isContainer = kind & Kind.Container;
  const members = attempts.map(({ member }) => member);
  const fits = isContainer
    ? fitsOf(members, found, value as Table, kind === Kind.Table ? Object.keys(value as Table) : [], depth)
    : found.map((faults) => Number(faults.some(isNearMiss)));
  const best = fits.reduce((most, fit) => Math.max(most, fit));
  // The margin allows for sums that were added up in another order.
  const rivals = found.filter((_, index) => fits[index] > best - 1e-9);
  return weighUp(rivals, isContainer || best ? [] : others, depth);
}
