// Steps 1 to 3: presence, preparation and type.

import { checkedKinds, takesMissing } from "../../descriptor/admits.js";
import { label, typeLabel } from "../../descriptor/label.js";
import { type Callable, type Constant, type Node, nodesIn, type TypeTest } from "../../descriptor/node.js";
import { listChoices } from "../../issues/display.js";
import { Kind } from "../../values/kinds.js";
import { call, produce } from "../calls.js";
import { type Step, step, type Walk } from "../planning/plan.js";
import { changed, fail, Result, type Run } from "../run.js";
import { coerce } from "./coerce.js";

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

/** Lets a default pass at once if it is `null` under `_nullable`, or nothing under `_optional`. */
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

export function coerceStep(node: Node): Step {
  const wanted = checkedKinds(node);
  // Text that has to be in a format isn't accepted as it is, so another type in the list may have it.
  const accepted = node.typeTests?.every(({ rule }) => rule === "format") ? node.kinds : wanted;
  return step("prepare", (Kind.String | Kind.Number | Kind.Boolean) & ~accepted, (value, _, run) => {
    const output = run.transform ? coerce(value, wanted) : value;
    return output === value ? Result.Pass : changed(run, output);
  });
}

export function prepareStep(node: Node, functions: Callable[]): Step {
  const apply = applyAll(functions);
  return step("prepare", Kind.Present, (value, kind, run, depth) => {
    const result = apply(value, kind, run, depth);
    if (result !== Result.Pass && run.output === null && node.nullable) return result | Result.Ended;
    if (result === Result.Pass || run.output !== undefined || node.kinds & Kind.Missing) return result;
    // A function that turns "" into nothing leaves a missing value, and presence was settled before it ran.
    return result | (node.optional ? Result.Ended : failMissing(node, run, depth));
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
