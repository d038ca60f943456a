import type { Node } from "../../descriptor/node.js";
import type { Policy } from "../../descriptor/parts.js";
import { presentKeys } from "../../values/entries.js";
import { Kind, type Table } from "../../values/kinds.js";
import { walkEntries } from "../loops/entries.js";
import { walkRecord } from "../loops/records.js";
import { TableLayout } from "../loops/table-layout.js";
import { type Plans, type Step, step } from "../planning/plan.js";
import { fail, Result, type Run } from "../run.js";

/** `fields` are the node's, and those of any parts folded into it. */
export function entriesStep(node: Node, fields: Node["fields"], policy: Policy, plans: Plans): Step {
  const layout = new TableLayout(node, fields ?? new Map(), policy, plans);
  const walk = layout.isRecord ? walkRecord : walkEntries;
  return step("children", Kind.Table, walk.bind(undefined, layout), layout);
}

export function checkKeyCount(node: Node, table: unknown, count: number, run: Run, depth: number): Result {
  const { minKeys = 0, maxKeys = Infinity } = node;
  if (count < minKeys) return fail(run, depth, node, "minKeys", table, minKeys, count);
  return count > maxKeys ? fail(run, depth, node, "maxKeys", table, maxKeys, count) : Result.Pass;
}

export function keyCountStep(node: Node): Step {
  return step("size", Kind.Table, (table: Table, _, run, depth) =>
    checkKeyCount(node, table, presentKeys(table).length, run, depth),
  );
}
