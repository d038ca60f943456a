// The `text` option: data from a form, a query, headers or the environment, where every value came as text.

import { checkedKinds } from "../../descriptor/admits.js";
import type { Node } from "../../descriptor/node.js";
import { knownKeys } from "../../descriptor/parts.js";
import { Kind, type Table, tagOf } from "../../values/kinds.js";
import { type Step, step, type Walk } from "../planning/plan.js";
import { changed, Result } from "../run.js";
import { mayTake } from "./coerce.js";

const isEnvironment = (value: unknown): boolean => value === globalThis.process?.env;

const isHeaders = (value: unknown): boolean => tagOf(value) === "Headers";

function isBlank(value: unknown): boolean {
  // A file input with nothing chosen sends a file with no name.
  return value === "" || (tagOf(value) === "File" && (value as File).name === "" && (value as File).size === 0);
}

const isAbsent = (value: unknown): boolean =>
  isBlank(value) || (Array.isArray(value) && value.length > 0 && value.every(isBlank));

/** The entries of FormData, URLSearchParams or Headers, with the values of a repeated name in an array. */
function grouped(source: Iterable<[string, unknown]>, node: Node): [string, unknown][] {
  // Headers come in lower case, whatever the schema calls them.
  const declared = isHeaders(source) ? [...knownKeys(node).names] : [];
  const groups = new Map<string, unknown[]>();
  for (const [given, value] of source) {
    const name = declared.find((one) => one.toLowerCase() === given) ?? given;
    if (!groups.get(name)?.push(value)) groups.set(name, [value]);
  }
  return Array.from(groups, ([name, values]) => [name, values.length === 1 ? values[0] : values]);
}

/** The first step: a source of text becomes a plain table, and what was left blank becomes missing. */
export function blanksStep(node: Node): Step {
  const wantsTable = checkedKinds(node) & Kind.Table && (node.kinds === Kind.Table || node.children.length > 0);
  return step("prepare", Kind.String | Kind.Table | Kind.Userdata, (value, kind, run) => {
    if (isBlank(value)) return changed(run, undefined);
    const isSource = /^(?:FormData|URLSearchParams|Headers)$/.test(tagOf(value));
    if (!wantsTable || (kind !== Kind.Table && !isSource)) return Result.Pass;
    const entries = isSource ? grouped(value as FormData, node) : Object.entries(value as Table);
    const present = entries.filter(([, entry]) => !isAbsent(entry));
    const isReady = !isSource && present.length === entries.length && Object.getPrototypeOf(value) === Object.prototype;
    return isReady && !isEnvironment(value) ? Result.Pass : changed(run, Object.fromEntries(present));
  });
}

/** A name that is sent once is still a list if the schema says so, and a list has no blank items. */
export function listStep(node: Node): Step {
  const wanted = checkedKinds(node);
  const kinds = wanted & Kind.Array ? Kind.Present & ~(Kind.Null | Kind.Table) : Kind.None;
  return step("prepare", kinds, (value, kind, run) => {
    if (kind !== Kind.Array) return mayTake(node, value) ? Result.Pass : changed(run, [value]);
    // In a tuple a blank keeps its position, and is missing there.
    const items =
      node.items && !node.tuple ? (value as unknown[]).filter((item) => !isBlank(item)) : (value as unknown[]);
    return items.length === (value as unknown[]).length ? Result.Pass : changed(run, items);
  });
}

/** Headers and the environment always hold names that are meant for others, so those are stripped unless the call says. */
export function strippingAmbient(walk: Walk): Walk {
  return (value, kind, run, depth) => {
    if (run.unknown !== undefined || !(isEnvironment(value) || isHeaders(value))) return walk(value, kind, run, depth);
    run.unknown = "strip";
    try {
      return walk(value, kind, run, depth);
    } finally {
      run.unknown = undefined;
    }
  };
}
