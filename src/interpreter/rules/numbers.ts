import { holdsTimes } from "../../descriptor/admits.js";
import type { Node } from "../../descriptor/node.js";
import { decimalOf, inOneUnit } from "../../values/decimals.js";
import { Kind } from "../../values/kinds.js";
import { instantOf } from "../../values/time.js";
import { type Step, step, type Walk } from "../planning/plan.js";
import { PassingRange } from "../planning/sure-values.js";
import { fail, Result, type Run } from "../run.js";

type Ordered = number | bigint | string;

/** The bounds of one sort: those that are text, or those that are numbers. */
function boundsStep(node: Node, forText: boolean): Step | undefined {
  const bounds = [node.ge, node.gt, node.le, node.lt].map((bound) =>
    (typeof bound === "string") === forText ? bound : undefined,
  );
  if (bounds.every((bound) => bound === undefined)) return undefined;
  const within =
    ([ge, gt, le, lt]: (Ordered | undefined)[]) =>
    (place: Ordered, value: unknown, run: Run, depth: number): Result => {
      let result = Result.Pass;
      // Each comparison is negated so that NaN fails it.
      if (ge !== undefined && !(place >= ge)) result = fail(run, depth, node, "ge", value, node.ge);
      if (gt !== undefined && !(place > gt)) result = fail(run, depth, node, "gt", value, node.gt);
      if (le !== undefined && !(place <= le)) result = fail(run, depth, node, "le", value, node.le);
      if (lt !== undefined && !(place < lt)) result = fail(run, depth, node, "lt", value, node.lt);
      return result;
    };
  const asWritten = within(bounds);
  const walk: Walk<Ordered> = (value, _, run, depth) => asWritten(value, value, run, depth);
  if (forText && !holdsTimes(node)) return step("rule", Kind.String, walk);
  if (forText) {
    const instants = bounds.map(instantOf);
    const asInstant = within(instants);
    // A bound that is no time, such as "2", can only be compared as text.
    const asText = within(bounds.map((bound, index) => (instants[index] ? undefined : bound)));
    return step("rule", Kind.String | Kind.Userdata, (value: Ordered, kind, run, depth) => {
      const instant = instantOf(value);
      if (kind !== Kind.String) return instant ? asInstant(instant, value, run, depth) : Result.Pass;
      if (instant === undefined) return asWritten(value, value, run, depth);
      return asInstant(instant, value, run, depth) | asText(value, value, run, depth);
    });
  }
  const [ge, gt, le, lt] = bounds;
  // The sure range keeps a margin from an exclusive bound, and from a bigint that a number would round.
  const inward = (bound: Ordered | undefined, sign: number): number =>
    bound === undefined ? -sign * Number.MAX_VALUE : Number(bound) + sign * (1 + Math.abs(Number(bound))) * 1e-9;
  const low = typeof ge === "number" && gt === undefined ? ge : Math.max(inward(ge, 1), inward(gt, 1));
  const high = typeof le === "number" && lt === undefined ? le : Math.min(inward(le, -1), inward(lt, -1));
  return step("rule", Kind.Numeric, walk, new PassingRange(low, high));
}

export function boundsSteps(node: Node): Step[] {
  return [boundsStep(node, false), boundsStep(node, true)].filter((one) => one !== undefined);
}

export function multipleStep(node: Node, unit: number | bigint): Step {
  const [, unitExponent] = decimalOf(unit);
  const scale = Number(`1e${Math.max(0, -unitExponent)}`);
  const scaledUnit = Math.round(Number(unit) * scale);

  function isMultiple(value: number | bigint): boolean {
    if (typeof value === "number") {
      if (!Number.isFinite(value)) return false;
      // Up to 15 digits, decimals and doubles match one to one, so this is exact.
      const scaled = Math.round(value * scale);
      if (Math.abs(scaled) < 1e15 && scaledUnit < 1e15 && scale <= 1e22) {
        return scaled / scale === value && scaled % scaledUnit === 0;
      }
    }
    const [whole, wholeUnit] = inOneUnit(value, unit);
    return whole % wholeUnit === 0n;
  }

  return step("rule", Kind.Numeric, (value: number | bigint, _, run, depth) =>
    isMultiple(value) ? Result.Pass : fail(run, depth, node, "multipleOf", value, unit),
  );
}
