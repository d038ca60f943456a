// Which subschemas evaluate a key or an item can depend on the data. This file writes that down as conditions: shapes
// that pass just when one of those subschemas has applied.

import { Kind } from "../../../values/kinds.js";
import { alwaysApplied, partsOf, reachable, type Shape } from "../shape.js";
import type { Spot } from "../spot.js";

/** `true` and `false` where the data makes no difference. */
export type Condition = Shape | boolean;

/** Passes if any of the conditions does. */
export function anyOf(conditions: Condition[]): Condition {
  if (conditions.includes(true)) return true;
  const open = [...new Set(conditions)].filter((condition) => typeof condition !== "boolean");
  return open.length > 1 ? { kinds: Kind.Json, anyOf: open } : (open[0] ?? false);
}

/** Passes if `test` and then `condition` do. */
function both(test: Shape, condition: Condition): Condition {
  if (typeof condition === "boolean") return condition && test;
  return { kinds: Kind.Json, allOf: [test, condition] };
}

const not = (shape: Shape): Shape => ({ kinds: Kind.Json, not: shape });

/** The rules that are short enough to be written out wherever they are needed. */
const SHORT = /^(kinds|doc|required|ref)$/;

/** A shape that can stand in many places: a reference to `shape`, which is written once, unless it is short. */
export function shared(shape: Shape, name: string, spot: Spot): Shape {
  const isShort = Object.entries(shape).every(([rule, argument]) => argument === undefined || SHORT.test(rule));
  if (!isShort) return { kinds: Kind.Json, ref: { name, spot, shape, uses: 2 } };
  if (shape.ref) shape.ref.uses++;
  return shape;
}

/** A union's issues call each member by its definition's name, so that name says what the member has. */
function nameFor({ fields, tuple }: Shape): string {
  const keys = [...(fields?.keys() ?? [])]
    .slice(0, 3)
    .join("_")
    .replace(/[^\p{L}\p{N}_]+/gu, "_");
  return keys ? `with_${keys}` : tuple ? `tuple_of_${tuple.length}` : "branch";
}

/** The subschemas that may apply to the same value as one schema, the host. */
export class Branches {
  /** Those that pass whenever the host does. */
  readonly certain: Set<Shape>;
  /** Those, and the ones that may pass with it. */
  readonly possible: Shape[];
  private readonly failures = new Map<Shape[], Shape>();

  constructor(
    private readonly host: Shape,
    private readonly spot: Spot,
    /** Whether a subschema evaluates everything, so that those under it make no difference. */
    takesRest: (shape: Shape) => boolean,
  ) {
    this.certain = new Set(alwaysApplied(host));
    this.possible = reachable(host, (shape) =>
      takesRest(shape) ? [] : partsOf(shape, (definition) => definition.shape).concat(shape.if ?? []),
    );
  }

  /** Whether one of the `wanted` subschemas has applied to a value and passed, provided that the host passes. */
  whenAny(wanted: Shape[]): Condition {
    const isWanted = new Set(wanted);
    const known = new Map<Shape, Condition>();
    const within = (shape: Shape | undefined): Condition => {
      if (!shape || isWanted.has(shape)) return shape !== undefined;
      const { ref, allOf = [] } = shape;
      if (ref && !known.has(ref.shape)) known.set(ref.shape, this.share(within(ref.shape), `${ref.name}_evaluates`));
      return anyOf([
        ref ? (known.get(ref.shape) as Condition) : false,
        ...allOf.map(within),
        ...[shape.anyOf, shape.oneOf].map((members) =>
          members ? this.inUnion(shape, members, members.map(within)) : false,
        ),
        shape.if ? this.inCondition(shape, anyOf([within(shape.if), within(shape.then)]), within(shape.else)) : false,
      ]);
    };
    return wanted.some((shape) => this.certain.has(shape)) || within(this.host);
  }

  /** A condition that can be used many times. */
  share(condition: Condition, name: string): Condition {
    return typeof condition === "boolean" ? condition : shared(condition, name, this.spot);
  }

  private inUnion({ kinds }: Shape, members: Shape[], inner: Condition[]): Condition {
    if (inner.every((condition) => condition === true)) return true;
    if (inner.every((condition) => condition === false)) return false;
    // The union and its conditions use one copy of each member, which then has to name its type itself.
    for (const [index, member] of members.entries()) {
      if (!member.ref) member.kinds &= kinds;
      members[index] = shared(member, nameFor(member), this.spot);
    }
    const passing = anyOf(inner.map((condition, index) => both(members[index], condition)));
    // When no member passes, the union says why, and its keys should not be called unknown on top of that.
    return anyOf([passing, this.failureOf(members)]);
  }

  private inCondition(shape: Shape, ifPassed: Condition, ifFailed: Condition): Condition {
    if (ifPassed === ifFailed && typeof ifPassed === "boolean") return ifPassed;
    const test = shared(shape.if as Shape, "condition", this.spot);
    shape.if = test;
    return anyOf([both(test, ifPassed), both(not(test), ifFailed)]);
  }

  private failureOf(members: Shape[]): Shape {
    if (!this.failures.has(members)) {
      const union = { kinds: Kind.Json, anyOf: [...members] };
      this.failures.set(members, not(shared(union, "any_branch", this.spot)));
    }
    return this.failures.get(members) as Shape;
  }
}

/** Applies `rule` unless `condition` passes. `isMet`, a quick test for the rule, spares the condition where it can. */
export function unless(condition: Condition, rule: Shape, isMet?: Shape): Shape[] {
  if (typeof condition === "boolean") return condition ? [] : [rule];
  return [{ kinds: Kind.Json, if: isMet ? (anyOf([isMet, condition]) as Shape) : condition, else: rule }];
}

/** Puts together the things, such as keys, that the same subschemas evaluate, since those need just one condition. */
export function groupedBy<T>(things: T[], evaluators: (thing: T) => number[]): { things: T[]; by: number[] }[] {
  const groups = new Map<string, { things: T[]; by: number[] }>();
  for (const thing of things) {
    const by = evaluators(thing);
    const key = by.join();
    if (!groups.get(key)?.things.push(thing)) groups.set(key, { things: [thing], by });
  }
  return [...groups.values()];
}
