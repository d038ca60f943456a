// Most writes replace one scalar where no rule but the entry's own can notice. Those need no journal and no walk from
// the root: the entry's plan is asked directly. This path only ever accepts; everything else takes the full one.

import { Trait } from "../../descriptor/node.js";
import { TableLayout } from "../../interpreter/loops/table-layout.js";
import type { Plan } from "../../interpreter/planning/plan.js";
import { ArrayLayout } from "../../interpreter/rules/arrays.js";
import type { Cell, Key } from "../data/cell.js";

/** The plan for an entry, if a table or array under `plan` is judged by nothing but one plan per entry. */
function entryPlan(plan: Plan | null, cell: Cell, key: Key): Plan | null {
  let layout: unknown;
  for (const { kinds, role, source } of plan?.steps ?? []) {
    if (!(kinds & cell.kind) || role === "size") continue;
    if (role !== "children") return null;
    layout = source;
  }
  if (layout instanceof TableLayout && layout.isSimple) return layout.slotOf(key as string).plan ?? null;
  return layout instanceof ArrayLayout && !layout.node.tuple ? (layout.items ?? null) : null;
}

function planOf(cell: Cell, root: Cell, rootPlan: Plan): Plan | null {
  if (cell.onlyPlan === undefined) {
    const { parent, key } = cell;
    cell.onlyPlan = parent ? entryPlan(planOf(parent, root, rootPlan), parent, key) : cell === root ? rootPlan : null;
  }
  return cell.onlyPlan;
}

/** The one plan that decides a write to an existing entry. It is pure, so asking it twice does no harm. */
export function shortcutPlan(cell: Cell, key: Key, root: Cell, rootPlan: Plan): Plan | null {
  const plan = entryPlan(planOf(cell, root, rootPlan), cell, key);
  return plan === null || plan.node.traits & (Trait.Calls | Trait.Rewrites) ? null : plan;
}
