// `unevaluatedProperties`. All keys are divided into sets that the same subschemas evaluate, and each set must meet the
// keyword's schema unless one of those subschemas has applied.

import { compilePattern } from "../../../descriptor/patterns.js";
import { Kind } from "../../../values/kinds.js";
import type { Shape } from "../shape.js";
import type { Spot } from "../spot.js";
import { anyOf, type Branches, type Condition, groupedBy, unless } from "./branches.js";
import { allBut, allButNames, joined, mayOverlap } from "./patterns.js";

/** The most sets of patterns that one key may match together. Each needs a rule, and n patterns can make 2^n sets. */
const MAX_OVERLAPS = 2000;

/** Patterns that only some branches have. */
interface Varying {
  /** One pattern that stands for all of `sources`. */
  pattern: string;
  sources: string[];
  when: Condition;
}

/** Applies `rest` to every key but those with these names or patterns. */
function sparing(names: Iterable<string>, patterns: string[], rest: Shape): Shape {
  const anything = (keys: Iterable<string>): Map<string, Shape> =>
    new Map(Array.from(keys, (key) => [key, { kinds: Kind.Json }]));
  return { kinds: Kind.Json, fields: anything(names), byKey: anything(patterns), values: rest };
}

/** For each name or pattern under `rule`, the places in `shapes` of those that have it. */
function declarers(shapes: Shape[], rule: "fields" | "byKey"): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const [index, shape] of shapes.entries()) {
    for (const key of shape[rule]?.keys() ?? []) if (!found.get(key)?.push(index)) found.set(key, [index]);
  }
  return found;
}

/** Every set of patterns that one key might match. */
function overlaps(varying: Varying[], spot: Spot): Varying[][] {
  const sets: Varying[][] = [];
  for (const next of varying) {
    const meets = new Set(
      varying.filter(({ sources }) => sources.some((a) => next.sources.some((b) => mayOverlap(a, b)))),
    );
    sets.push([next], ...sets.filter((set) => set.every((one) => meets.has(one))).map((set) => [...set, next]));
    if (sets.length > MAX_OVERLAPS + varying.length) {
      throw spot.error(
        `"unevaluatedProperties" can't be honoured: too many branches have "patternProperties" that may match one key; start each pattern with ^ and text of its own`,
      );
    }
  }
  return sets;
}

/** The rules that make each key that `branches` leave unevaluated meet `rest`, which `share` lets stand in many places. */
export function restOfTable(branches: Branches, rest: Shape, share: () => Shape, spot: Spot): Shape[] {
  const { possible } = branches;
  const whenAny = (places: number[]): Condition => branches.whenAny(places.map((place) => possible[place]));
  const byName = declarers(possible, "fields");
  const byPattern = declarers(possible, "byKey");
  const names = [...byName.keys()];
  const tests = Array.from(byPattern, ([pattern, places]) => ({ test: compilePattern(pattern), places }));
  const evaluators = (name: string): number[] =>
    (byName.get(name) ?? []).concat(tests.flatMap(({ test, places }) => (test.test(name) ? places : [])));

  const parts = groupedBy(names, evaluators).flatMap(({ things: group, by }) => {
    const when = whenAny(by);
    if (when === true) return [];
    const areAbsent = { kinds: Kind.Json, fields: new Map(group.map((name) => [name, { kinds: Kind.None }])) };
    // As a rule for the other keys, `false` calls these unknown, and a default in `rest` fills none of them in.
    return unless(when, sparing([], [allButNames(group)], share()), areAbsent);
  });

  const varying = groupedBy([...byPattern.keys()], (pattern) => byPattern.get(pattern) ?? []).flatMap(
    ({ things, by }) => {
      const when = branches.share(whenAny(by), "evaluates_pattern");
      if (when === true) return [];
      return joined(things).map((pattern) => ({
        pattern,
        sources: things.includes(pattern) ? [pattern] : things,
        when,
      }));
    },
  );
  const varies = new Set(varying.flatMap(({ sources }) => sources));
  const constant = [...byPattern.keys()].filter((pattern) => !varies.has(pattern));
  for (const set of overlaps(varying, spot)) {
    const others = varying.filter((one) => !set.includes(one)).map(({ pattern }) => pattern);
    const spared = [...set.map(({ pattern }) => allBut(pattern)), ...constant, ...others];
    const matching = names.filter((name) => set.every(({ pattern }) => compilePattern(pattern).test(name)));
    parts.push(...unless(anyOf(set.map(({ when }) => when)), sparing(matching, spared, share())));
  }
  return [sparing(names, [...byPattern.keys()], parts.length > 0 ? share() : rest), ...parts];
}
