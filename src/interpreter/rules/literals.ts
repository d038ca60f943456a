import type { Node } from "../../descriptor/node.js";
import { TooDeep } from "../../values/depth.js";
import { isEqual } from "../../values/equal.js";
import { Kind, kindOf } from "../../values/kinds.js";
import { type Step, step, type Walk } from "../planning/plan.js";
import { PassingTexts } from "../planning/sure-values.js";
import { fail, Result, type Run, tooDeep } from "../run.js";

/** Runs a comparison that is given the levels still allowed, and places it if it runs out of them. */
export function withinDepth<T>(run: Run, depth: number, compare: (levels: number) => T): T {
  try {
    return compare(run.maxDepth - depth);
  } catch (error) {
    throw error instanceof TooDeep ? tooDeep(run, depth) : error;
  }
}

function hasEqual(objects: unknown[], value: unknown, run: Run, depth: number): boolean {
  return objects.length > 0 && withinDepth(run, depth, (levels) => objects.some((one) => isEqual(value, one, levels)));
}

export function literalStep(node: Node, rule: "const" | "enum" | "ne", choices: unknown[]): Step {
  const expected = rule === "enum" ? choices : choices[0];
  const objects = choices.filter((choice) => kindOf(choice) & Kind.Object);
  const primitives = new Set(choices);
  const texts = choices.filter((choice) => typeof choice === "string");
  const wanted = rule !== "ne";
  const walk: Walk = (value, kind, run, depth) => {
    const isAmong = kind & Kind.Object ? hasEqual(objects, value, run, depth) : primitives.has(value);
    return isAmong === wanted ? Result.Pass : fail(run, depth, node, rule, value, expected);
  };
  // A few comparisons cost less than a call and a lookup.
  return step("rule", Kind.All, walk, wanted && texts.length <= 6 ? new PassingTexts(texts) : undefined);
}
