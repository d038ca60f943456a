import type { Node } from "../../descriptor/node.js";
import { Kind } from "../../values/kinds.js";
import { type Step, step, type Walk } from "../planning/plan.js";
import { PassingRange } from "../planning/sure-values.js";
import { fail, Result } from "../run.js";

type Ordered = number | bigint | string;

/** The bounds of one sort: those that are text, or those that are numbers. */
function boundsStep(node: Node, forText: boolean): Step | undefined {
  const [ge, gt, le, lt] = [node.ge, node.gt, node.le, node.lt].map((bound) =>
    (typeof bound === "string") === forText ? bound : undefined,
  );
  if ((ge ?? gt ?? le ?? lt) === undefined) return undefined;
  // Each comparison is negated so that NaN fails it.
  const walk: Walk<Ordered> = (value, _, run, depth) => {
    let result = Result.Pass;
    if (ge !== undefined && !(value >= ge)) result = fail(run, depth, node, "ge", value, ge);
    if (gt !== undefined && !(value > gt)) result = fail(run, depth, node, "gt", value, gt);
    if (le !== undefined && !(value <= le)) result = fail(run, depth, node, "le", value, le);
    if (lt !== undefined && !(value < lt)) result = fail(run, depth, node, "lt", value, lt);
    return result;
  };
  if (forText) return step("rule", Kind.String, walk);
  // Well inside the exclusive bounds, and those that a number would round.
  const inward = (bound: Ordered | undefined, sign: number): number =>
    bound === undefined ? -sign * Number.MAX_VALUE : Number(bound) + sign * (1 + Math.abs(Number(bound))) * 1e-9;
  const low = typeof ge === "number" && gt === undefined ? ge : Math.max(inward(ge, 1), inward(gt, 1));
  const high = typeof le === "number" && lt === undefined ? le : Math.min(inward(le, -1), inward(lt, -1));
  return step("rule", Kind.Numeric, walk, new PassingRange(low, high));
}

export function boundsSteps(node: Node): Step[] {
  return [boundsStep(node, false), boundsStep(node, true)].filter((one) => one !== undefined);
}

/** A number as it is written: 19.99 is 1999 and -2. */
function decimal(value: number | bigint): [digits: bigint, exponent: number] {
  if (typeof value === "bigint") return [value, 0];
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

export function multipleStep(node: Node, unit: number | bigint): Step {
  const [unitDigits, unitExponent] = decimal(unit);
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
    const [digits, exponent] = decimal(value);
    const shift = 10n ** BigInt(Math.abs(exponent - unitExponent));
    return (exponent >= unitExponent ? (digits * shift) % unitDigits : digits % (unitDigits * shift)) === 0n;
  }

  return step("rule", Kind.Numeric, (value: number | bigint, _, run, depth) =>
    isMultiple(value) ? Result.Pass : fail(run, depth, node, "multipleOf", value, unit),
  );
}
