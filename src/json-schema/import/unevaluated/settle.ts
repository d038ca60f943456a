// `unevaluatedProperties` and `unevaluatedItems` apply to whatever the passing subschemas left alone. Where that is the
// same for all data, they are an `additionalProperties` or an `items`. Elsewhere they become conditions.

import { Kind } from "../../../values/kinds.js";
import { Draft } from "../dialects.js";
import { passesAll, type Shape } from "../shape.js";
import type { Spot } from "../spot.js";
import { Branches, shared, unless } from "./branches.js";
import { restOfArray } from "./items.js";
import { restOfTable } from "./properties.js";

/** One of the two keywords, where it stands. */
export interface Unevaluated {
  keyword: "unevaluatedProperties" | "unevaluatedItems";
  host: Shape;
  rest: Shape;
  spot: Spot;
  draft: Draft;
}

/** Gives each host the parts that say what its keyword says. */
export function settleUnevaluated(all: Unevaluated[]): void {
  const hosts = { unevaluatedProperties: new Set<Shape>(), unevaluatedItems: new Set<Shape>() };
  for (const { keyword, host } of all) hosts[keyword].add(host);
  // A host looks empty until it has its parts, so it gets a list for them at once.
  for (const { host } of all) host.allOf ??= [];
  const parts = all.map(({ keyword, host, rest, spot, draft }) => {
    if (passesAll(rest)) return [];
    const isTable = keyword === "unevaluatedProperties";
    const takesRest = (shape: Shape): boolean =>
      (isTable ? shape.values : shape.items) !== undefined || (shape !== host && hosts[keyword].has(shape));
    const branches = new Branches(host, spot, takesRest);
    const isAllEvaluated = branches.whenAny(branches.possible.filter(takesRest));
    if (isAllEvaluated === true) return [];
    let reference: Shape | undefined;
    const share = (): Shape => (reference ??= shared(rest, "unevaluated", spot));
    const allOf = isTable
      ? restOfTable(branches, rest, share, spot)
      : restOfArray(branches, rest, share, spot, draft >= Draft.V2020);
    return unless(isAllEvaluated, { kinds: Kind.Json, allOf });
  });
  // Not sooner, or one host's parts would count as evaluating for another.
  for (const [index, { host }] of all.entries()) host.allOf?.push(...parts[index]);
}
