// Asynchronous validation has no rules of its own. It runs the ordinary walk in rounds: a function that returns a
// promise suspends the field or item that it stands in, the walk goes on to the next, and a later round comes back.

import { type Node, Trait } from "../../descriptor/node.js";
import type { Fault } from "../../issues/fault.js";
import type { Path } from "../../issues/issue.js";
import { inOrder } from "../loops/steps.js";
import { withCatch } from "../rules/functions.js";
import { Result, Run, repeatFaults } from "../run.js";
import { Plan, type Step, type Walk, walkOf } from "./plan.js";
import { Planner } from "./planner.js";

/** Thrown from a call whose promise has not settled, up to the nearest field or item. */
export const SUSPEND = Symbol("suspend");

/** One round of an asynchronous validation. */
export class Round extends Run {
  /** The path of the field or item that was suspended last. If there is none, the round's result is final. */
  suspended: Path | undefined;
}

/** Turns a suspension into a pass, so that the loop around it can start the functions of the next field. */
function suspendable(plan: Plan): Walk {
  return (value, kind, run, depth) => {
    const round = run as Round;
    const { faultsWanted, tentative, unionDepth, suspended } = round;
    // `_byKey` comes to an entry a second time, and needs the output of the first.
    if (suspended?.length === depth && suspended.every((key, level) => key === run.path[level])) return Result.Pass;
    try {
      return walkOf(plan, kind)(value, kind, run, depth);
    } catch (error) {
      if (error !== SUSPEND) throw error;
      Object.assign(round, { faultsWanted, tentative, unionDepth, suspended: run.path.slice(0, depth) });
      return Result.Pass;
    }
  };
}

/**
 * A step that is taken once for a place, and only recalled in later rounds: by then a function may have edited its
 * argument. If anything under it is suspended, so is the step, as those after it need its output.
 */
function resumable(walk: Walk): Walk {
  return (value, kind, run, depth) => {
    const { faults, faultsWanted, suspended } = run as Round;
    const taken = run.memo?.callsAt(run.path, depth) ?? [];
    const mode = faultsWanted > 0 ? run.unionDepth : "quiet";
    const earlier = taken.find((one) => one.fn === walk && one.invoke === mode && Object.is(one.value, value));
    if (earlier) {
      const [result, output, noted] = earlier.result as [Result, unknown, Fault[]];
      repeatFaults(run, noted);
      run.output = output;
      return result;
    }
    const mark = faults.length;
    const result = walk(value, kind, run, depth);
    if ((run as Round).suspended !== suspended) throw SUSPEND;
    taken.push({ fn: walk, invoke: mode, value, result: [result, run.output, faults.slice(mark)] });
    return result;
  };
}

/** Plans that can be suspended wherever a user's function is in reach. They are run with a `Round`. */
export class AsyncPlanner extends Planner {
  override forChild(node: Node): Plan {
    const plan = super.forChild(node);
    return node.traits & Trait.Calls ? new Plan(suspendable(plan), node) : plan;
  }

  protected override finish(plan: Plan, node: Node, addMemo: (walk: Walk) => Walk): void {
    if (plan.node.traits & Trait.Calls) {
      const steps = (plan.steps as Step[]).map((step) => ({
        ...step,
        walk: resumable(step.walk),
        delegate: undefined,
      }));
      plan.walk = node.catch ? withCatch(inOrder(steps), node.catch) : inOrder(steps);
    } else super.finish(plan, node, addMemo);
  }
}
