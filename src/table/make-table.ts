import { admittedKinds, defaultOf } from "../descriptor/admits.js";
import { perDescriptor } from "../descriptor/cache.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { label } from "../descriptor/label.js";
import { read } from "../descriptor/read.js";
import type { Registry } from "../descriptor/registry.js";
import { produce } from "../interpreter/calls.js";
import { Run } from "../interpreter/run.js";
import { display } from "../issues/display.js";
import { SchemaError } from "../issues/errors.js";
import type { NamedOr } from "../types/calls.js";
import type { Infer } from "../types/infer.js";
import { copyDeep } from "../values/copy.js";
import { MAX_DEPTH } from "../values/depth.js";
import { isTable, Kind, kindOf } from "../values/kinds.js";
import { TablePlanner } from "./check/planner.js";
import { type Cell, cellOf } from "./data/cell.js";
import { plainCopy } from "./data/snapshot.js";
import { trapsFor } from "./edits/traps.js";
import { Store, storeOf } from "./store.js";

export interface TableOptions {
  /** Names the table at the start of each path in messages. */
  path?: string | undefined;
  /** Checked, and laid over the defaults. */
  initial?: unknown;
  registry?: Registry | undefined;
}

const planFor = /* @__PURE__ */ perDescriptor((schema, names) => new TablePlanner().forChild(read(schema, names)));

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
  pathOrOptions?: string | TableOptions,
): NamedOr<T, Infer<S>>;
export function makeTable(schema: Descriptor, pathOrOptions: string | TableOptions = {}): unknown {
  const options = typeof pathOrOptions === "string" ? { path: pathOrOptions } : pathOrOptions;
  const stray = Object.keys(options).find((key) => !["path", "initial", "registry"].includes(key));
  if (stray !== undefined) {
    throw new TypeError(`makeTable has no option ${display(stray)}; starting values go under "initial"`);
  }
  const store = new Store(planFor(schema, options.registry), options.path ?? "", trapsFor);
  return store.edit(() => {
    const value = startingValue(schema, options);
    const root = cellOf(store.copyIn(value, undefined));
    if (!root)
      throw store.refusal(undefined, [], `expected a table or an array, got ${display(value)}`, "invalid_type");
    root.isIncomplete = root.kind === Kind.Table;
    store.setRoot(root);
    return root.proxy;
  });
}

function cellFor(table: unknown, call: string): Cell {
  const cell = cellOf(table);
  if (!cell) throw new TypeError(`${call} needs a table from makeTable, got ${display(table)}`);
  return cell;
}

/** Makes several edits as one: checked once at the end, and all undone if the check or `edit` throws. */
export function update<T>(table: T, edit: (draft: T) => void): void {
  storeOf(cellFor(table, "update")).edit(() => {
    const returned = edit(table) as Promise<unknown> | undefined;
    if (typeof returned?.then === "function") throw new TypeError("update is synchronous, but its callback is not");
  });
}

/** A plain deep copy of a table, or of a table or array inside one. */
export function snapshot<T>(table: T): T {
  return plainCopy(cellFor(table, "snapshot").proxy, (value) => copyDeep(value, MAX_DEPTH)) as T;
}
