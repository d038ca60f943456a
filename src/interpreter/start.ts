import { perDescriptor } from "../descriptor/cache.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { read } from "../descriptor/read.js";
import type { Registry } from "../descriptor/registry.js";
import { faultAt } from "../issues/fault.js";
import { isStackOverflow, TooDeep } from "../values/depth.js";
import { Kind, kindOf, type Table } from "../values/kinds.js";
import { walkRecord } from "./loops/records.js";
import type { TableLayout } from "./loops/table-layout.js";
import { Plan, visit, walkOf } from "./planning/plan.js";
import { Planner } from "./planning/planner.js";
import { withoutBlanks } from "./rules/text.js";
import { changed, Result, type Run, TooDeepAt } from "./run.js";

/** The plan for a root descriptor. Throws `SchemaError`. */
export const planFor: (descriptor: Descriptor, registry?: Registry) => Plan = /* @__PURE__ */ perDescriptor(
  (descriptor, names) => new Planner().forChild(read(descriptor, names)),
);

/** The same for data that came as text. */
export const textPlanFor: typeof planFor = /* @__PURE__ */ perDescriptor((descriptor, names) => {
  const plan = new Planner(true).forChild(read(descriptor, names));
  return new Plan((value, _, run) => {
    const input = withoutBlanks(value);
    const result = visit(plan, input, run, 0);
    return result & Result.Changed || Object.is(input, value) ? result : result | changed(run, input);
  }, plan.node);
});

/** Walks a whole value. Nesting past the limit, or past the stack, ends as one fault. */
export function start(plan: Plan, value: unknown, run: Run): Result {
  try {
    const kind = kindOf(value);
    if (kind === Kind.Table && plan.record !== undefined)
      return walkRecord(plan.record as TableLayout, value as Table, kind, run, 0);
    return walkOf(plan, kind)(value, kind, run, 0);
  } catch (error) {
    if (!(error instanceof TooDeep) && (error === run.usersError || !isStackOverflow(error))) throw error;
    const path = error instanceof TooDeepAt ? error.path : [];
    const expected = error instanceof TooDeep ? run.maxDepth : undefined;
    // Faults noted while a union was being explained are not the data's.
    if (run.unionDepth > 0) run.faults = [];
    run.faults.push(faultAt(path, "depth", value, expected));
    run.unionDepth = 0;
    run.tentative = 0;
    run.memo = undefined;
    return Result.Failed;
  }
}
