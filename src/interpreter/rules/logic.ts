import { variantName } from "../../descriptor/label.js";
import type { Node } from "../../descriptor/node.js";
import { templateFor } from "../../issues/fault.js";
import { Kind } from "../../values/kinds.js";
import { type Plan, type Plans, type Step, step, tryQuietly, type Walk, walkOf } from "../planning/plan.js";
import { fail, Result } from "../run.js";

/** Applies another plan to the same value. */
export function partStep(plan: Plan): Step {
  const walk: Walk = (value, kind, run, depth) => walkOf(plan, kind)(value, kind, run, depth);
  const kinds = Kind.All & ~plan.uncheckedKinds;
  const part = step("logic", kinds, plan.oneStepKinds === kinds ? plan.oneStep : walk);
  part.delegate = plan;
  return part;
}

/** A `_message` beside a reference speaks for the target's own issues too. */
function withMessage(node: Node, walk: Walk): Walk {
  return (value, kind, run, depth) => {
    const mark = run.faults.length;
    const result = walk(value, kind, run, depth);
    for (let index = mark; index < run.faults.length; index++) {
      const fault = run.faults[index];
      const templates = fault.path.length === depth ? templateFor(node.message, fault.rule) : undefined;
      if (templates !== undefined) run.faults[index] = { ...fault, templates };
    }
    return result;
  };
}

export function referenceStep(node: Node, target: Plan): Step {
  const part = partStep(target);
  if (node.message === undefined && !node.refIsType) return part;
  const { kinds, walk } = part;
  const worded = node.message === undefined ? walk : withMessage(node, walk);
  if (!node.refIsType) return step("logic", kinds, worded);
  return step("logic", kinds, (value, kind, run, depth) => {
    const result = worded(value, kind, run, depth);
    return result & Result.Failed ? result | Result.Ended : result;
  });
}

export function notStep(node: Node, not: Node, plans: Plans): Step {
  const plan = plans.forSameValue(not, true);
  return step("logic", Kind.All, (value, kind, run, depth) => {
    if (tryQuietly(plan, value, kind, run, depth) & Result.Failed) return Result.Pass;
    return run.faultsWanted === 0 ? Result.Failed : fail(run, depth, node, "not", value, variantName(not));
  });
}

export function conditionalStep(node: Node, test: Node, plans: Plans): Step {
  const condition = plans.forSameValue(test, true);
  const [whenTrue, whenFalse] = [node.then, node.else].map((branch) => branch && plans.forSameValue(branch, true));
  return step("logic", Kind.All, (value, kind, run, depth) => {
    const branch = tryQuietly(condition, value, kind, run, depth) & Result.Failed ? whenFalse : whenTrue;
    return branch === undefined ? Result.Pass : walkOf(branch, kind)(value, kind, run, depth);
  });
}
