import type { Node } from "../../descriptor/node.js";
import { inOrder } from "../../interpreter/loops/steps.js";
import { TableLayout } from "../../interpreter/loops/table-layout.js";
import type { Plan, Step, Walk } from "../../interpreter/planning/plan.js";
import { Planner } from "../../interpreter/planning/planner.js";
import { ArrayLayout } from "../../interpreter/rules/arrays.js";
import { withCatch } from "../../interpreter/rules/functions.js";
import { checkKeyCount } from "../../interpreter/rules/tables.js";
import { changed, Result } from "../../interpreter/run.js";
import { Kind, type Table } from "../../values/kinds.js";
import { isValidDate } from "../../values/time.js";
import { type Cell, cellOf } from "../data/cell.js";
import { isWatchedDate, watchedCopy } from "../data/dates.js";
import { plainCopy } from "../data/snapshot.js";
import { entriesWalk, itemsWalk } from "./children.js";
import { stepsForIncomplete } from "./incomplete.js";
import { hasDateType } from "./saved-dates.js";
import { Source, type TableRun, type TableWalk } from "./table-run.js";

/** For a step that replaces the value, as a default or a function does: it gets plain data, and its output is copied in. */
function copyingOutput(walk: Walk, role: Step["role"] | "catch"): TableWalk {
  const getsCopy = role === "prepare" || role === "transform";
  return (value, kind, run, depth) => {
    const isStart = run.sources[depth] === Source.Start;
    const isIncomplete = role === "presence" ? isStart : role === "prepare" && !!cellOf(value)?.isIncomplete;
    const given = getsCopy ? plainCopy(value) : value;
    const result = walk(given, kind, run, depth);
    // A function may edit the copy and return it, which the step takes for no change. So a copy is always copied back.
    if (!(result & Result.Changed) && (Object.is(given, value) || result !== Result.Pass)) return result;
    const output = result & Result.Changed ? run.output : given;
    if (!isStart) run.sources[depth] = Source.Input;
    run.output = output;
    // If `_catch` had nothing to catch, the output is in cells already: a trial copy, or what an inner step copied in.
    const cell = role === "catch" ? cellOf(output) : undefined;
    if (cell?.owner === run.cells.owner && cell.pending && !cell.parent && cell !== run.root) return result;
    run.output = run.cells.copyIn(output, run.maxDepth - depth, (made) => {
      made.isFromTransform = role === "transform";
      made.isIncomplete = isIncomplete && made.kind === Kind.Table;
    });
    return result | Result.Changed;
  };
}

/** An instance with private fields is stored as it is, unless a rule looks at its entries, which must then be guarded. */
function needingCell(walk: TableWalk): TableWalk {
  return (value, kind, run, depth) => {
    if (cellOf(value)) return walk(value, kind, run, depth);
    const { proxy } = run.cells.copyToCell(value as Table, run.maxDepth - depth);
    const result = walk(proxy, kind, run, depth);
    return result & Result.Changed ? result : result | changed(run, proxy);
  };
}

/** One of the interpreter's steps, made to work on cells. */
function onCells(step: Step, plan: Plan, node: Node): TableWalk {
  const { role, source, walk } = step;
  if (source instanceof TableLayout) return needingCell(entriesWalk(plan, source));
  if (source instanceof ArrayLayout) return itemsWalk(plan, source);
  if (role === "presence" || role === "prepare" || role === "transform") return copyingOutput(walk, role);
  if (role === "size" && step.kinds === Kind.Table) {
    return needingCell((value, _, run, depth) => checkKeyCount(node, value, (cellOf(value) as Cell).size, run, depth));
  }
  if (role === "rule" && step.kinds === Kind.Table) return needingCell(walk);
  if (role !== "rule" && role !== "size") return walk;
  // These hand the table or array to no user's function, and run faster without its proxy.
  return (value, kind, run, depth) => {
    // `_contains` takes the stored items as its input.
    if (kind === Kind.Array) run.sources[depth + 1] = Source.Input;
    return walk(cellOf(value)?.target ?? value, kind, run, depth);
  };
}

/** The steps for a value that is already the node's output. */
function stepsForOutput(steps: Step[], node: Node): Step[] {
  if (node.transform && node.pipe) return steps.filter(({ role }) => role === "pipe");
  return steps.filter(({ role }) => role !== "prepare" && role !== "transform");
}

function notePass(plan: Plan, cell: Cell): void {
  const record = cell.pending ?? cell;
  // Most cells pass one plan, and `push` would make room for many.
  if (record.passedPlans.length === 0) record.passedPlans = [plan];
  else if (!record.passedPlans.includes(plan)) record.passedPlans.push(plan);
  cell.wasChecked = true;
}

/** Plans whose steps are the interpreter's own, taken only where an edit can have changed the verdict. */
export class TablePlanner extends Planner {
  protected override finish(plan: Plan, node: Node, addMemo: (walk: Walk) => Walk): void {
    const steps = (plan.steps as Step[]).map((step) => ({ ...step, walk: onCells(step, plan, node) as Walk }));
    const rewrites = !!(node.prepare || node.transform || node.catch || node.pipe);
    const watchesDates = hasDateType(node);
    const all = inOrder(steps);
    const asInput = addMemo(node.catch ? (copyingOutput(withCatch(all, node.catch), "catch") as Walk) : all);
    const asOutput = rewrites ? addMemo(inOrder(stepsForOutput(steps, node))) : asInput;
    const asIncomplete = inOrder(stepsForIncomplete(steps, node));

    function walkForCell(cell: Cell): Walk {
      const isNew = cell.pending?.isNew;
      if (cell.isIncomplete && !(isNew && node.catch)) return asIncomplete;
      return cell.passedPlans.includes(plan) || (cell.isFromTransform && !isNew) ? asOutput : asInput;
    }

    /** For a value that is in no cell. There is none if it is known to be this node's output. */
    function walkForLeaf(value: unknown, source: Source, { knownOutputs }: TableRun): Walk | undefined {
      if (value === undefined && source === Source.Start && !node.catch) return asIncomplete;
      const isInput = source !== Source.Stored;
      // An object such as a Date is known again when it is written back; a number or a string can't be.
      if (!rewrites || (isInput && (typeof value !== "object" || value === null))) return asInput;
      if (knownOutputs.has(node, value)) return undefined;
      return !isInput && knownOutputs.isTransformed(value) ? asOutput : asInput;
    }

    const walk: TableWalk = (value, kind, run, depth) => {
      const cell = cellOf(value);
      if (cell && !cell.pending && !cell.isIncomplete && cell.passedPlans.includes(plan)) return Result.Pass;
      const chosen = cell ? walkForCell(cell) : walkForLeaf(value, run.sources[depth], run);
      let result = chosen ? chosen(value, kind, run, depth) : Result.Pass;
      if (result & Result.Failed) return result;
      let output = result & Result.Changed ? run.output : value;
      if (watchesDates && isValidDate(output) && !isWatchedDate(output)) {
        output = watchedCopy(output);
        result |= changed(run, output);
      }
      const outputCell = output === value ? cell : cellOf(output);
      if (outputCell) notePass(plan, outputCell);
      else if (rewrites) run.knownOutputs.add(node, output);
      return result;
    };
    plan.steps = steps;
    plan.walk = walk as Walk;
  }
}
