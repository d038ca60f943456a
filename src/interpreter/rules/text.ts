// The `text` option: data from a form, a query, headers or the environment, where every value came as text.

import { checkedKinds } from "../../descriptor/admits.js";
import type { Node } from "../../descriptor/node.js";
import { knownKeys } from "../../descriptor/parts.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { Kind, kindOf, type Table, tagOf } from "../../values/kinds.js";
import { isPlain } from "../../values/state.js";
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

/**
 * The data with everything that was left blank made missing. This is done once, ahead of the walk, so that a default
 * of "" is not taken for a blank.
 */
export function withoutBlanks(value: unknown, levels = MAX_DEPTH, seen = new Map<unknown, unknown>()): unknown {
  if (isBlank(value)) return undefined;
  if (seen.has(value)) return seen.get(value);
  if (levels === 0 || !(kindOf(value) & Kind.Container) || isEnvironment(value)) return value;
  seen.set(value, value);
  const entries = Object.entries(value as Table);
  const cleaned = entries.map(([key, child]) => [
    key,
    isAbsent(child) ? undefined : withoutBlanks(child, levels - 1, seen),
  ]);
  const isBare = !Array.isArray(value) && isPlain(value as Table) && Object.getPrototypeOf(value) !== Object.prototype;
  if (!isBare && cleaned.every(([, child], index) => Object.is(child, entries[index][1]))) return value;
  const present = Object.fromEntries(cleaned.filter(([, child]) => child !== undefined));
  seen.set(value, Array.isArray(value) ? Array.from({ ...present, length: value.length }) : present);
  return seen.get(value);
}

/** FormData, URLSearchParams or Headers as a table, with the values of a repeated name in an array. */
function grouped(source: Iterable<[string, unknown]>, node: Node): Table {
  // Headers come in lower case, whatever the schema calls them.
  const declared = isHeaders(source) ? [...knownKeys(node).names] : [];
  const groups = new Map<string, unknown[]>();
  for (const [given, value] of source) {
    const name = declared.find((one) => one.toLowerCase() === given) ?? given;
    if (!groups.get(name)?.push(value)) groups.set(name, [value]);
  }
  return Object.fromEntries(Array.from(groups, ([name, values]) => [name, values.length === 1 ? values[0] : values]));
}

/** The first step: a source of text becomes a plain table, and mere spaces are missing unless they are valid. */
export function sourceStep(node: Node): Step {
  const wantsTable = checkedKinds(node) & Kind.Table && (node.kinds === Kind.Table || node.children.length > 0);
  return step("prepare", wantsTable ? Kind.String | Kind.Table | Kind.Userdata : Kind.String, (value, _, run) => {
    if (typeof value === "string") {
      return /^\s+$/.test(value) && !node.prepare && !mayTake(node, value) ? changed(run, undefined) : Result.Pass;
    }
    if (isEnvironment(value)) return changed(run, withoutBlanks({ ...(value as Table) }));
    const isSource = /^(?:FormData|URLSearchParams|Headers)$/.test(tagOf(value));
    return isSource ? changed(run, withoutBlanks(grouped(value as FormData, node))) : Result.Pass;
  });
}

/** A name that is sent once is still a list if the schema says so, and a list has no blank items. */
export function listStep(node: Node): Step {
  const kinds = checkedKinds(node) & Kind.Array ? Kind.Present & ~(Kind.Null | Kind.Table) : Kind.None;
  const split = node.prepare?.find(({ builtIn, name }) => builtIn && name === "split");
  return step("prepare", kinds, (value: unknown[], kind, run) => {
    if (kind !== Kind.Array) return mayTake(node, value) ? Result.Pass : changed(run, [value]);
    // In a tuple a blank keeps its position, and is missing there.
    if (!node.items || node.tuple) return Result.Pass;
    // Each value of a repeated name may be a comma list of its own.
    const items = split
      ? value.flatMap((item) => (typeof item === "string" ? split.fn(item as never) : [item]))
      : value;
    const kept = items.filter((item) => item !== undefined && !(split && item === ""));
    return !split && kept.length === value.length ? Result.Pass : changed(run, kept);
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
