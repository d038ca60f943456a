import type { Node } from "../descriptor/node.js";
import { inOrder } from "../interpreter/loops/steps.js";
import { TableLayout } from "../interpreter/loops/table-layout.js";
import type { Plan, Step, Walk } from "../interpreter/planning/plan.js";
import { Planner } from "../interpreter/planning/planner.js";
import { ArrayLayout } from "../interpreter/rules/arrays.js";
import { withCatch } from "../interpreter/rules/functions.js";
import { checkKeyCount } from "../interpreter/rules/tables.js";
import { Result } from "../interpreter/run.js";
import { Kind } from "../values/kinds.js";
import { type Cell, cellOf } from "./cell.js";
import { storedEntries, storedItems } from "./children.js";
import { partialSteps } from "./partial.js";
import { plainCopy } from "./snapshot.js";
import type { Store } from "./store.js";

/** For a walk that may bring in a value from the descriptor or a function: hands over plain data, takes back cells. */
function importing(walk: Walk, role: Step["role"] | "catch"): Walk {
  const getsCopy = role === "prepare" || role === "transform";
  return (value, kind, run, depth) => {
    const store = run.host as Store;
    const isPartial = role === "presence" ? store.allowsPartial : role === "prepare" && !!cellOf(value)?.isPartial;
    const given = getsCopy ? plainCopy(value) : value;
    const result = walk(given, kind, run, depth);
    // A function that edits its copy and returns it has made a change that the step can't see.
    if (!(result & Result.Changed) && (Object.is(given, value) || result !== Result.Pass)) return result;
    const output = result & Result.Changed ? run.output : given;
    store.isInput = true;
    run.output = output;
    // Under `_catch`, the output may be the walk's own rather than the fallback.
    const own = role === "catch" ? cellOf(output) : undefined;
    if (own?.owner === store && own.change && !own.parent && own !== store.root) return result;
    run.output = store.copyIn(output, run.maxDepth - depth, (cell) => {
      cell.isOutput = role === "transform";
      cell.isPartial = isPartial && cell.kind === Kind.Table;
    });
    return result | Result.Changed;
  };
}

/** The same step, over cells. */
function overCells(step: Step, plan: Plan, node: Node): Walk {
  const { role, source, walk } = step;
  if (source instanceof TableLayout) return storedEntries(plan, source);
  if (source instanceof ArrayLayout) return storedItems(plan, source);
  if (role === "presence" || role === "prepare" || role === "transform") return importing(walk, role);
  if (role === "size" && step.kinds === Kind.Table)
    return (value, _, run, depth) => checkKeyCount(node, value, sizeOf(value), run, depth);
  if (role !== "rule" && role !== "size") return walk;
  // These hand the table or array to no user's function, and run faster without its proxy.
  return (value, kind, run, depth) => {
    // `_contains` takes the stored items as its input.
    if (kind === Kind.Array) (run.host as Store).isInput = true;
    return walk(cellOf(value)?.target ?? value, kind, run, depth);
  };
}

const sizeOf = (value: unknown): number => (cellOf(value) as Cell).size;

/** The steps for a table or array that has been through the node before, and is edited now. */
function stepsForOutput(steps: Step[], node: Node): Step[] {
  if (node.transform && node.pipe) return steps.filter(({ role }) => role === "pipe");
  return steps.filter(({ role }) => role !== "prepare" && role !== "transform");
}

function notePass(plan: Plan, cell: Cell): void {
  const plans = cell.change?.passed ?? cell.holds;
  if (!plans.includes(plan)) plans.push(plan);
  cell.wasChecked = true;
}

/** Plans whose steps are the interpreter's own, taken only where an edit can have changed the verdict. */
export class TablePlanner extends Planner {
  protected override finish(plan: Plan, node: Node, noted: (walk: Walk) => Walk): void {
    const steps = (plan.steps as Step[]).map((step) => ({ ...step, walk: overCells(step, plan, node) }));
    const rewrites = !!(node.prepare || node.transform || node.catch || node.pipe);
    const whole = inOrder(steps);
    const asInput = noted(node.catch ? importing(withCatch(whole, node.catch), "catch") : whole);
    const asOutput = rewrites ? noted(inOrder(stepsForOutput(steps, node))) : asInput;
    const asPartial = inOrder(partialSteps(steps, node));

    function walkForCell(cell: Cell): Walk {
      const isNew = cell.change?.isNew;
      if (cell.isPartial && !(isNew && node.catch)) return asPartial;
      return cell.holds.includes(plan) || (cell.isOutput && !isNew) ? asOutput : asInput;
    }

    /** None for a value that is known to be this node's output. */
    function walkForOther(value: unknown, { allowsPartial, isInput, outputs }: Store): Walk | undefined {
      if (value === undefined && allowsPartial && !node.catch) return asPartial;
      // An object such as a Date is known again when it is written back; a number or a string can't be.
      if (!rewrites || (isInput && (typeof value !== "object" || value === null))) return asInput;
      if (outputs.has(node, value)) return undefined;
      return !isInput && outputs.isTransformed(value) ? asOutput : asInput;
    }

    plan.steps = steps;
    plan.walk = (value, kind, run, depth) => {
      const store = run.host as Store;
      const cell = cellOf(value);
      if (cell && !cell.change && !cell.isPartial && cell.holds.includes(plan)) return Result.Pass;
      const walk = cell ? walkForCell(cell) : walkForOther(value, store);
      const result = walk ? walk(value, kind, run, depth) : Result.Pass;
      if (result & Result.Failed) return result;
      const output = result & Result.Changed ? run.output : value;
      const outputCell = output === value ? cell : cellOf(output);
      if (outputCell) notePass(plan, outputCell);
      else if (rewrites) store.outputs.add(node, output);
      return result;
    };
  }
}
