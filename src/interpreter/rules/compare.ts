import { holdsTimes } from "../../descriptor/admits.js";
import type { Comparison, Node } from "../../descriptor/node.js";
import { comparableFields } from "../../descriptor/parts.js";
import { getEntry } from "../../values/entries.js";
import { isEqual } from "../../values/equal.js";
import { Kind, kindOf, type Table } from "../../values/kinds.js";
import { instantOf } from "../../values/time.js";
import { type Step, step } from "../planning/plan.js";
import { fail, Result, type Run } from "../run.js";
import { withinDepth } from "./literals.js";

const RULES = {
  "==": "eqField",
  "!=": "neField",
  "<": "ltField",
  "<=": "leField",
  ">": "gtField",
  ">=": "geField",
} as const;

/** The keys under which the table at `depth` has failed so far. Nothing, if a union failed on the whole of it. */
function failedKeys(run: Run, depth: number): Set<unknown> | undefined {
  const keys = new Set<unknown>();
  for (let index = run.faults.length - 1; index >= 0; index--) {
    const { path, rule } = run.faults[index];
    if (path.length < depth || path.some((key, level) => level < depth && key !== run.path[level])) break;
    if (path.length === depth && rule === "anyOf") return undefined;
    keys.add(path[depth]);
  }
  return keys;
}

/** Like a bound, an order says nothing about two values of unlike kinds. */
function isInOrder(a: string, operator: Comparison[1], b: string): boolean {
  const kinds = kindOf(a) | kindOf(b);
  if (kinds !== Kind.String && kinds & ~Kind.Numeric) return true;
  return operator === "<" ? a < b : operator === "<=" ? a <= b : operator === ">" ? a > b : a >= b;
}

function holds(values: unknown[], operator: Comparison[1], areTimes: boolean, run: Run, depth: number): boolean {
  const instants = areTimes || values.some((value) => kindOf(value) === Kind.Userdata) ? values.map(instantOf) : [];
  const [a, b] = instants[0] && instants[1] ? instants : values;
  if (operator !== "==" && operator !== "!=") return isInOrder(a as string, operator, b as string);
  const areNumbers = !((kindOf(a) | kindOf(b)) & ~(Kind.Number | Kind.BigInt));
  const isSame = areNumbers
    ? (a as number) <= (b as number) && (a as number) >= (b as number)
    : withinDepth(run, depth + 1, (levels) => isEqual(a, b, levels));
  return isSame === (operator === "==");
}

/** `_compare`: each rule runs if both of its fields are present and valid, whatever became of the others. */
export function compareStep(node: Node, comparisons: Comparison[]): Step {
  const fields = comparableFields(node);
  const isTime = (name: string): boolean => fields.get(name)?.some(holdsTimes) ?? false;
  const areTimes = comparisons.map(([field, , other]) => isTime(field) || isTime(other));
  return step("rule", Kind.Table, (table: Table, _, run, depth) => {
    // A walk that notes no faults has stopped before this step if anything failed.
    const failed = run.faultsWanted > 0 ? failedKeys(run, depth) : new Set();
    let result = Result.Pass;
    for (const [index, [field, operator, other, template]] of comparisons.entries()) {
      if (!failed || failed.has(field) || failed.has(other)) continue;
      const values = [getEntry(table, field), getEntry(table, other)];
      run.path[depth] = field;
      if (values.includes(undefined) || holds(values, operator, areTimes[index], run, depth)) continue;
      // The rule's own message wins over the table's.
      result = fail(
        run,
        depth + 1,
        { message: template ?? node.message, coerce: false },
        RULES[operator],
        values[0],
        other,
      );
    }
    return result;
  });
}
