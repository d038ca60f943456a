import { admittedKinds, defaultOf } from "../descriptor/admits.js";
import { perDescriptor } from "../descriptor/cache.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { allNodes } from "../descriptor/inside.js";
import { label } from "../descriptor/label.js";
import { read } from "../descriptor/read.js";
import { produce } from "../interpreter/calls.js";
import { Run } from "../interpreter/run.js";
import { display } from "../issues/display.js";
import { SchemaError } from "../issues/errors.js";
import { faultAt } from "../issues/fault.js";
import type { NamedOr } from "../types/calls.js";
import type { Infer } from "../types/infer.js";
import { type Options, settingsOf } from "../validate/options.js";
import { MAX_DEPTH } from "../values/depth.js";
import { isTable, Kind, kindOf, type Table } from "../values/kinds.js";
import { TablePlanner } from "./check/planner.js";
import { hasDateType, reviveDates } from "./check/saved-dates.js";
import { type Cell, cellOf } from "./data/cell.js";
import { ArrayTraps } from "./edits/array-traps.js";
import { TableTraps } from "./edits/table-traps.js";
import { Store } from "./store.js";

/** The options of `makeTable`. */
export interface TableOptions extends Pick<Options, "registry" | "messages" | "values"> {
  /** Names the table at the start of each path in messages. */
  path?: string | null | undefined;
  /** Checked, and laid over the defaults. */
  initial?: unknown;
}

const OPTIONS = ["path", "initial", "registry", "messages", "values"];

const planFor = /* @__PURE__ */ perDescriptor((schema, names) => new TablePlanner().forChild(read(schema, names)));

const hasDates = /* @__PURE__ */ perDescriptor((schema, names) => allNodes(read(schema, names)).some(hasDateType));

const trapsFor = (cell: Cell): ProxyHandler<Table> =>
  cell.kind === Kind.Array ? new ArrayTraps(cell) : new TableTraps(cell);

/** The descriptor's own default with `initial` laid over it, or else an empty table or array. */
function startingValue(schema: Descriptor, { initial, registry }: TableOptions): unknown {
  const node = read(schema, registry);
  const kinds = admittedKinds(node);
  if (!(kinds & Kind.Container)) throw new SchemaError(`makeTable needs a table or an array, not ${label(node)}`);
  const fallback = defaultOf(node);
  const base = fallback && produce(fallback, undefined, new Run(), 0);
  if (initial !== undefined) return isTable(base) && isTable(initial) ? { ...base, ...initial } : initial;
  if (kindOf(base) & Kind.Container) return base;
  return kinds & Kind.Table && !((node.items || node.tuple) && !node.fields && kinds & Kind.Array) ? {} : [];
}

/** An object that refuses every edit that would make it break `schema`. */
export function makeTable<T = never, const S extends Descriptor = Descriptor>(
  schema: S,
  pathOrOptions?: string | TableOptions | null,
): NamedOr<T, Infer<S>>;
export function makeTable(schema: Descriptor, pathOrOptions?: string | TableOptions | null): unknown {
  const options = typeof pathOrOptions === "string" ? { path: pathOrOptions } : (pathOrOptions ?? {});
  const stray = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (stray !== undefined) {
    throw new TypeError(`makeTable has no option ${display(stray)}; starting values go under "initial"`);
  }
  const plan = planFor(schema, options.registry);
  const store = new Store(plan, options.path ?? "", settingsOf(options), trapsFor);
  return store.edit(() => {
    const value = startingValue(schema, options);
    const stored = store.copyIn(value, undefined);
    // An instance with private fields is left as it is, but a root has to be guarded.
    const root = cellOf(stored) ?? (isTable(stored) && store.cells.copyToCell(stored, MAX_DEPTH));
    if (!root) throw store.errorFor([faultAt([], "type", value, "table or array")]);
    if (hasDates(schema, options.registry)) reviveDates(root, [plan.node]);
    root.isIncomplete = root.kind === Kind.Table;
    store.setRoot(root);
    return root.proxy;
  });
}
