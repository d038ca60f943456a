import type { Fault } from "../../issues/fault.js";
import { kindOf } from "../../values/kinds.js";
import { type Step, type Walk, walkOf } from "../planning/plan.js";
import { Result, type Run } from "../run.js";

const identity = ({ rule, path, expected, extra }: Fault): string =>
  JSON.stringify([rule, path, typeof expected === "object" ? null : String(expected), extra?.text]);

/** Parts that describe one value often agree on what is wrong with it; once is enough. */
function dropRepeats(run: Run, mark: number, from: number): void {
  const earlier = new Map(run.faults.slice(mark, from).map((fault) => [identity(fault), fault.expected]));
  for (const fault of run.faults.splice(from)) {
    const key = identity(fault);
    if (!earlier.has(key) || earlier.get(key) !== fault.expected) run.faults.push(fault);
    else if (run.faultsWanted > 0) run.faultsWanted++;
  }
}

/** Takes the steps in order, each on the output of the one before. */
export function inOrder(steps: Step[]): Walk {
  return (value, kind, run, depth) => {
    const mark = run.faults.length;
    let result = Result.Pass;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      if (!(kind & step.kinds) || (result & Result.Failed && step.skipsAfterFailure)) continue;
      const from = run.faults.length;
      const outcome = (step.delegate === undefined ? step.walk : walkOf(step.delegate, kind))(value, kind, run, depth);
      if (outcome === Result.Pass) continue;
      if (outcome & result & Result.Failed && step.role === "logic") dropRepeats(run, mark, from);
      result |= outcome;
      if (outcome & Result.Changed) {
        value = run.output;
        kind = kindOf(value);
      }
      if (outcome & Result.Ended || (outcome & Result.Failed && run.faultsWanted === 0)) break;
    }
    if (result & Result.Changed) run.output = value;
    // A wrong type also ends the checks of the nodes around this one; a pass at once does not.
    return result & Result.Failed ? result : result & ~Result.Ended;
  };
}
