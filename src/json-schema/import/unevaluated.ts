// `unevaluatedProperties` and `unevaluatedItems` apply to whatever the passing subschemas left alone. Where that is the
// same for all data, they are an `additionalProperties` or an `items`. Elsewhere no descriptor says the same.

import { Kind } from "../../values/kinds.js";
import { Draft } from "./drafts.js";
import { partsOf, passesAll, type Shape } from "./shape.js";
import type { Spot } from "./spot.js";

/** One of the two keywords, where it stands. */
export interface Unevaluated {
  keyword: "unevaluatedProperties" | "unevaluatedItems";
  host: Shape;
  rest: Shape;
  spot: Spot;
  draft: Draft;
}

function reach(host: Shape, next: (shape: Shape) => Shape[]): Shape[] {
  const found = new Set([host]);
  for (const shape of found) for (const part of next(shape)) found.add(part);
  return [...found];
}

/** The shapes that pass whenever `host` does. */
const certain = (host: Shape): Shape[] => reach(host, ({ ref, allOf = [] }) => (ref ? [ref.shape, ...allOf] : allOf));

/** The shapes that may pass with it. */
const possible = (host: Shape): Shape[] =>
  reach(host, (shape) => partsOf(shape, (definition) => definition.shape).concat(shape.if ?? []));

function restOfTable(always: Shape[], sometimes: Shape[], values: Shape): Shape | undefined {
  const declared = (shapes: Shape[], rule: "fields" | "byKey"): Map<string, Shape> =>
    new Map(
      shapes.flatMap((shape) => Array.from(shape[rule]?.keys() ?? [], (key) => [key, { kinds: Kind.Json }] as const)),
    );
  const [fields, byKey] = [declared(always, "fields"), declared(always, "byKey")];
  const varies = declared(sometimes, "fields").size > fields.size || declared(sometimes, "byKey").size > byKey.size;
  return varies ? undefined : { kinds: Kind.Json, fields, byKey, values };
}

function restOfArray(always: Shape[], sometimes: Shape[], items: Shape, draft: Draft): Shape | undefined {
  const longest = (shapes: Shape[]): number =>
    shapes.reduce((most, { tuple }) => Math.max(most, tuple?.length ?? 0), 0);
  const length = longest(always);
  if (longest(sometimes) > length || (draft >= Draft.V2020 && sometimes.some(({ contains }) => contains)))
    return undefined;
  return { kinds: Kind.Json, tuple: Array.from({ length }, () => ({ kinds: Kind.Json })), items };
}

/** Gives each host a part that says what its keyword says, or refuses the keyword. */
export function settleUnevaluated(all: Unevaluated[]): void {
  const hosts = { unevaluatedProperties: new Set<Shape>(), unevaluatedItems: new Set<Shape>() };
  for (const { keyword, host } of all) hosts[keyword].add(host);
  const parts = all.map(({ keyword, host, rest, spot, draft }) => {
    const isTable = keyword === "unevaluatedProperties";
    const takesRest = (shape: Shape): boolean =>
      (isTable ? shape.values : shape.items) !== undefined || (shape !== host && hosts[keyword].has(shape));
    const [always, sometimes] = [certain(host), possible(host)];
    // A host looks empty until it has its part.
    const isIdle = passesAll(rest) && !hosts.unevaluatedProperties.has(rest) && !hosts.unevaluatedItems.has(rest);
    if (isIdle || always.some(takesRest)) return undefined;
    const part = isTable ? restOfTable(always, sometimes, rest) : restOfArray(always, sometimes, rest, draft);
    if (part && !sometimes.some(takesRest)) return part;
    throw spot.error(`"${keyword}" can't be honoured here: what it applies to depends on which subschemas match`);
  });
  for (const [index, { host }] of all.entries()) {
    const part = parts[index];
    if (part) host.allOf = [...(host.allOf ?? []), part];
  }
}
