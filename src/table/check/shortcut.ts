// Most writes replace one scalar where no rule but the entry's own can notice. Those need no journal and no walk from
// the root: the entry's plan is asked directly. This path only ever accepts; everything else takes the full one.

import { Trait } from "../../descriptor/node.js";
import { TableLayout } from "../../interpreter/loops/table-layout.js";
import type { Plan } from "../../interpreter/planning/plan.js";
import { ArrayLayout } from "../../interpreter/rules/arrays.js";
import type { Kind } from "../../values/kinds.js";
import type { Cell, Key } from "../data/cell.js";

type Layout = TableLayout | ArrayLayout;

/** The layout of a table or array under `plan`, if it is judged by nothing but one plan for each entry. */
function onlyLayoutIn(plan: Plan | undefined, kind: Kind): Layout | null {
  let layout: unknown;
  for (const { kinds, role, source } of plan?.steps ?? []) {
    if (!(kinds & kind) || role === "size") continue;
    if (role !== "children") return null;
    layout = source;
  }
  if (layout instanceof TableLayout) return layout.isSimple ? layout : null;
  return layout instanceof ArrayLayout && !layout.node.tuple ? layout : null;
}

/** The plan for an entry, if no rule of its table or of any above it can notice what the entry holds. */
function onlyPlanAt(cell: Cell, key: Key, root: Cell, rootPlan: Plan): Plan | undefined {
  if (cell.onlyLayout === undefined) {
    const above = cell.parent && onlyPlanAt(cell.parent, cell.key, root, rootPlan);
    cell.onlyLayout = onlyLayoutIn(cell === root ? rootPlan : above, cell.kind);
  }
  const layout = cell.onlyLayout;
  return layout instanceof TableLayout ? layout.slotOf(key as string).plan : layout?.items;
}

/** The one plan that decides a write to an existing entry. It calls no user's function, so asking it twice does no harm. */
export function shortcutPlan(cell: Cell, key: Key, root: Cell, rootPlan: Plan): Plan | undefined {
  const plan = onlyPlanAt(cell, key, root, rootPlan);
  return plan && !(plan.node.traits & (Trait.Calls | Trait.Rewrites)) ? plan : undefined;
}
