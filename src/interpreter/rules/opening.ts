// Steps 1 to 3: presence, preparation and type.

import { takesMissing } from "../../descriptor/admits.js";
import { label, typeLabel } from "../../descriptor/label.js";
import { type Callable, type Constant, type Node, nodesIn, type TypeTest } from "../../descriptor/node.js";
import { listChoices } from "../../issues/display.js";
import { Kind, kindOf } from "../../values/kinds.js";
import { call, produce } from "../calls.js";
import { type Step, step, type Walk } from "../planning/plan.js";
import { changed, fail, Result, type Run } from "../run.js";

const WRONG = Result.Failed | Result.Ended;

/** The kinds that `_optional` and `_nullable` let pass with no further step. */
export function optionalKinds(node: Node): Kind {
  return (node.optional ? Kind.Missing : Kind.None) | (node.nullable ? Kind.Null : Kind.None);
}

function failMissing(node: Node, run: Run, depth: number): Result {
  if (run.faultsWanted > 0) fail(run, depth, node, "required", undefined, label(node));
  return WRONG;
}

export function defaultStep(fallback: Constant | Callable): Step {
  return step("presence", Kind.Missing, (_, __, run, depth) =>
    run.transform ? changed(run, produce(fallback, undefined, run, depth)) : Result.Ended,
  );
}

/** Ends the steps for a value that an earlier one has made `null` under `_nullable`, or missing under `_optional`. */
export function optionalStep(optional: Kind): Step {
  return step("presence", optional, () => Result.Ended);
}

/** Whether a missing value needs the step that fails it. A factory may give nothing, and `_catch` needs a failure to catch. */
export function isRequired(node: Node, hasDefault: boolean): boolean {
  if (!hasDefault && !node.catch) return !takesMissing(node);
  return !(node.kinds & Kind.Missing) && !nodesIn(node.ref, node.anyOf, node.oneOf).some(takesMissing);
}

export function requiredStep(node: Node): Step {
  return step("presence", Kind.Missing, (_, __, run, depth) => failMissing(node, run, depth));
}

/** Passes a value through `_prepare` or `_transform` functions. */
export function applyAll(functions: Callable[]): Walk {
  return (input, _, run, depth) => {
    if (!run.transform) return Result.Pass;
    let value = input;
    for (const fn of functions) value = call(fn, value, run, depth);
    return Object.is(value, input) ? Result.Pass : changed(run, value);
  };
}

/** `_prepare`. A function that turns "" into nothing leaves a missing value, so presence is settled again here. */
export function prepareStep(
  node: Node,
  functions: Callable[],
  optional: Kind,
  fallback: Node["default"],
  isText: boolean,
): Step {
  const apply = applyAll(functions);
  return step("prepare", Kind.Present, (value, kind, run, depth) => {
    if (apply(value, kind, run, depth) === Result.Pass) return Result.Pass;
    // An input that held nothing but spaces is blank once it is trimmed.
    if (isText && run.output === "") run.output = undefined;
    if (run.output === undefined && fallback) {
      const standIn = produce(fallback, undefined, run, depth);
      const skipsPrepare = kindOf(standIn) & (optional | Kind.Missing);
      if (skipsPrepare || apply(standIn, kindOf(standIn), run, depth) === Result.Pass) run.output = standIn;
    }
    if (run.output === undefined && node.kinds & Kind.Missing) return Result.Changed;
    if (kindOf(run.output) & optional) return Result.Changed | Result.Ended;
    return run.output === undefined ? Result.Changed | failMissing(node, run, depth) : Result.Changed;
  });
}

export function typeStep(node: Node): Step {
  const tests = node.typeTests ?? [];
  return step("type", Kind.Present & ~node.kinds, (value, kind, run, depth) => {
    let failed: TypeTest | undefined;
    for (const one of tests) {
      if (!(kind & one.kinds)) continue;
      if (call(one.test, value, run, depth)) return Result.Pass;
      failed ??= one;
    }
    if (run.faultsWanted === 0) return WRONG;
    if (!failed || failed.rule === "type") return WRONG | fail(run, depth, node, "type", value, typeLabel(node));
    const extra = { template: failed.test.template };
    return WRONG | fail(run, depth, node, failed.rule, value, node.type && listChoices(node.type), undefined, extra);
  });
}
