// `unevaluatedItems`. The positions are divided into stretches that the same subschemas evaluate, and each stretch must
// meet the keyword's schema unless one of those subschemas has applied.

import { Kind } from "../../../values/kinds.js";
import type { Shape } from "../shape.js";
import type { Spot } from "../spot.js";
import { anyOf, type Branches, type Condition, shared, unless } from "./branches.js";

/** The most branches with a `contains` of their own. An item's rule depends on which of them pass: 2^n cases. */
const MAX_CONTAINS = 10;

const lengthOf = ({ tuple }: Shape): number => tuple?.length ?? 0;

const positions = (length: number, shape: Shape = { kinds: Kind.Json }): Shape[] => Array.from({ length }, () => shape);

/** A function from the rule for an unevaluated item to the rules that apply it in the right places. */
function stretches(branches: Branches): (rest: Shape, share: () => Shape) => Shape[] {
  const { possible } = branches;
  const ends = [...new Set([0, ...possible.map(lengthOf)])].sort((a, b) => a - b);
  const conditions = ends.slice(1).map((end) => {
    return branches.share(branches.whenAny(possible.filter((shape) => lengthOf(shape) >= end)), `evaluates_${end}`);
  });
  return (rest, share) => {
    const parts = conditions.flatMap((when, index) => {
      if (when === true) return [];
      const [start, end] = [ends[index], ends[index + 1]];
      const stretch = { kinds: Kind.Json, tuple: positions(start).concat(positions(end - start, share())) };
      return unless(when, stretch, { kinds: Kind.Json, maxItems: start });
    });
    return [
      { kinds: Kind.Json, tuple: positions(ends.at(-1) ?? 0), items: parts.length > 0 ? share() : rest },
      ...parts,
    ];
  };
}

/** Like `restOfTable`. From 2020-12 on, the items that match `contains` count as evaluated, as `withContains` says. */
export function restOfArray(
  branches: Branches,
  rest: Shape,
  share: () => Shape,
  spot: Spot,
  withContains: boolean,
): Shape[] {
  const rulesFor = stretches(branches);
  const certain: Shape[] = [];
  const varying: { contains: Shape; when: Shape }[] = [];
  for (const holder of withContains ? branches.possible : []) {
    if (!holder.contains) continue;
    holder.contains = shared(holder.contains, "contained", spot);
    const when: Condition = branches.share(branches.whenAny([holder]), "evaluates_contained");
    if (when === true) certain.push(holder.contains);
    else if (when) varying.push({ contains: holder.contains, when });
  }
  if (varying.length > MAX_CONTAINS) {
    throw spot.error(
      `"unevaluatedItems" can't be honoured: over ${MAX_CONTAINS} branches have a "contains" of their own`,
    );
  }
  const decide = (active: Shape[], index: number): Shape[] => {
    if (index < varying.length) {
      const { contains, when } = varying[index];
      const [then, otherwise] = [[...active, contains], active].map((next) => ({
        kinds: Kind.Json,
        allOf: decide(next, index + 1),
      }));
      return [{ kinds: Kind.Json, if: when, then, else: otherwise }];
    }
    if (active.length === 0) return rulesFor(varying.length > 0 ? share() : rest, share);
    const [uncontained] = unless(anyOf(active), share());
    const once = shared(uncontained, "unevaluated", spot);
    return rulesFor(uncontained, () => once);
  };
  return decide(certain, 0);
}
