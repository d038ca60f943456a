import type { Node } from "../../descriptor/node.js";
import { EqualityIndex } from "../../values/equal.js";
import { Kind, kindOf } from "../../values/kinds.js";
import { walkList } from "../loops/records.js";
import { type Plan, type Plans, passes, type Step, step, walkOf } from "../planning/plan.js";
import { fail, isOver, Result, type Run, tooDeep } from "../run.js";
import { withinDepth } from "./literals.js";

/** The plans for an array's items. */
export class ArrayLayout {
  readonly tuple: Plan[];
  readonly items: Plan | undefined;

  constructor(
    readonly node: Node,
    plans: Plans,
  ) {
    this.tuple = node.tuple?.map((position) => plans.forChild(position)) ?? [];
    this.items = node.items && plans.forChild(node.items);
  }

  /** Walks the item at `index` of an array at `depth`. */
  visitItem(index: number, item: unknown, run: Run, depth: number): Result {
    const plan = this.tuple[index] ?? this.items;
    run.path[depth] = index;
    const kind = kindOf(item);
    return plan ? walkOf(plan, kind)(item, kind, run, depth + 1) : Result.Pass;
  }

  checkSurplus(array: unknown[], run: Run, depth: number): Result {
    if (this.items || array.length <= this.tuple.length) return Result.Pass;
    return fail(run, depth, this.node, "tuple", array, this.tuple.length, array.length);
  }
}

function walkTuple(this: ArrayLayout, array: unknown[], _: Kind, run: Run, depth: number): Result {
  if (depth >= run.maxDepth) throw tooDeep(run, depth);
  const length = this.items ? Math.max(array.length, this.tuple.length) : this.tuple.length;
  let result = this.checkSurplus(array, run, depth);
  let output = array;
  for (let index = 0; index < length && !isOver(result, run); index++) {
    result |= this.visitItem(index, array[index], run, depth) & (Result.Failed | Result.Changed);
    if (result & Result.Changed) {
      if (output === array) output = Array.from(array);
      output[index] = run.output;
      result &= ~Result.Changed;
    }
  }
  run.output = output;
  return output === array ? result : result | Result.Changed;
}

export function itemsStep(node: Node, plans: Plans): Step {
  const layout = new ArrayLayout(node, plans);
  const walk = node.tuple ? walkTuple.bind(layout) : walkList.bind(undefined, layout.items as Plan);
  return step("children", Kind.Array, walk, layout);
}

export function itemCountStep(node: Node): Step {
  const { minItems = 0, maxItems = Infinity } = node;
  return step("size", Kind.Array, (array: unknown[], _, run, depth) => {
    if (array.length < minItems) return fail(run, depth, node, "minItems", array, minItems, array.length);
    return array.length > maxItems ? fail(run, depth, node, "maxItems", array, maxItems, array.length) : Result.Pass;
  });
}

/** A few distinct strings are the usual case, and comparing them is cheaper than filing them. */
function areFewDistinctStrings(array: unknown[]): boolean {
  if (array.length > 12) return false;
  for (let index = 0; index < array.length; index++) {
    const item = array[index];
    if (typeof item !== "string") return false;
    for (let earlier = 0; earlier < index; earlier++) if (array[earlier] === item) return false;
  }
  return true;
}

function findRepeats(node: Node, array: unknown[], run: Run, depth: number): Result {
  const seen = new EqualityIndex();
  let result = Result.Pass;
  for (let index = 0; index < array.length && !isOver(result, run); index++) {
    run.path[depth] = index;
    const earlier = withinDepth(run, depth + 1, (levels) => seen.add(array[index], index, levels));
    if (earlier !== undefined) result = fail(run, depth + 1, node, "unique", array[index], undefined, earlier);
  }
  return result;
}

export function uniqueStep(node: Node): Step {
  return step("rule", Kind.Array, (array: unknown[], _, run, depth) =>
    array.length < 2 || areFewDistinctStrings(array) ? Result.Pass : findRepeats(node, array, run, depth),
  );
}

export function containsStep(node: Node, plan: Plan): Step {
  const { minContains = 1, maxContains = Infinity } = node;
  return step("rule", Kind.Array, (array: unknown[], _, run, depth) => {
    if (depth >= run.maxDepth) throw tooDeep(run, depth);
    // While functions are awaited, stopping early would start them one at a time.
    const enough = maxContains === Infinity && !run.awaited ? minContains : Infinity;
    let count = 0;
    for (let index = 0; index < array.length && count < enough; index++) {
      run.path[depth] = index;
      if (passes(plan, array[index], run, depth + 1)) count++;
    }
    if (count < minContains) return fail(run, depth, node, "minContains", array, minContains, count);
    return count > maxContains ? fail(run, depth, node, "maxContains", array, maxContains, count) : Result.Pass;
  });
}
