// The steps that hand a value to the user's functions: `_check`, `_refine`, `_pipe` and `_catch`.

import { checkedKinds } from "../../descriptor/admits.js";
import type { Report } from "../../descriptor/descriptor.js";
import { type Callable, type Node, Trait } from "../../descriptor/node.js";
import { display } from "../../issues/display.js";
import type { Path } from "../../issues/issue.js";
import { Kind } from "../../values/kinds.js";
import { call, finishCall, isPromise, produce, startCall } from "../calls.js";
import { type Plans, type Step, step, type Walk, walkOf } from "../planning/plan.js";
import { changed, fail, Result } from "../run.js";

export function checkStep(node: Node, checks: Callable[]): Step {
  // A kind that `_ref` is about to refuse is kept from the function, which was written for the right one.
  return step("check", node.refIsType ? Kind.All : checkedKinds(node), (value, _, run, depth) => {
    // Each may rely on those before it, so the first failure ends the list.
    for (const check of checks) {
      const verdict = call(check, value, run, depth);
      if (check.isPredicate ? verdict : verdict === undefined || verdict === true) continue;
      const text = !check.isPredicate && typeof verdict === "string" ? verdict : undefined;
      return fail(run, depth, node, "check", value, check.name, undefined, { text, template: check.template });
    }
    return Result.Pass;
  });
}

type Reported = { message: string | undefined; path: Path };

function collectReports(refine: (value: unknown, report: Report) => unknown, value: unknown): unknown {
  const reports: Reported[] = [];
  const returned = refine(value, (issue) => {
    const { message, path = [] } = issue ?? {};
    if (typeof message !== "string" || !Array.isArray(path)) {
      throw new TypeError(`report takes {message, path?}, got ${display(issue)}`);
    }
    reports.push({ message, path: [...path] });
  });
  function finish(verdict: unknown): Reported[] {
    // A function that doesn't take `report` can only speak through its result, as a `_check` does.
    if (refine.length !== 1 || reports.length > 0 || verdict === undefined || verdict === true) return reports;
    return [{ message: typeof verdict === "string" ? verdict : undefined, path: [] }];
  }
  return isPromise(returned) ? Promise.resolve(returned).then(finish) : finish(returned);
}

export function refineStep(node: Node, refinements: Callable[]): Step {
  return step("refine", Kind.All, (value, _, run, depth) => {
    let result = Result.Pass;
    // All are started before any is awaited, so that they run side by side.
    if (run.awaited) for (const refinement of refinements) startCall(refinement, value, run, depth, collectReports);
    for (const refinement of refinements) {
      const reports = finishCall(startCall(refinement, value, run, depth, collectReports), run) as Reported[];
      for (const { message, path } of reports) {
        for (const [index, key] of path.entries()) run.path[depth + index] = key;
        const name = message === undefined ? refinement.name : undefined;
        result = fail(run, depth + path.length, node, "refine", value, name, undefined, { text: message });
      }
    }
    return result;
  });
}

export function pipeStep(node: Node, pipe: Node, plans: Plans): Step {
  const plan = plans.forSameValue(pipe, false);
  // The pipe describes a transform's output, so where nothing is transformed it has nothing to check.
  const needsTransform = node.transform || node.children.some((one) => one !== pipe && one.traits & Trait.Transforms);
  return step("pipe", Kind.All, (value, kind, run, depth) =>
    needsTransform && !run.transform ? Result.Pass : walkOf(plan, kind)(value, kind, run, depth),
  );
}

export function withCatch(walk: Walk, fallback: NonNullable<Node["catch"]>): Walk {
  return (value, kind, run, depth) => {
    if (!run.transform) return walk(value, kind, run, depth);
    const faultsWanted = run.faultsWanted;
    run.faultsWanted = 0;
    run.tentative++;
    const result = walk(value, kind, run, depth);
    run.tentative--;
    run.faultsWanted = faultsWanted;
    return result & Result.Failed ? changed(run, produce(fallback, value, run, depth)) : result;
  };
}
