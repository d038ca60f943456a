import { display } from "../issues/display.js";
import { didYouMean } from "../issues/suggest.js";
import { copyDeep } from "../values/copy.js";
import { MAX_DEPTH, TooDeep } from "../values/depth.js";
import { isTable, type Table, tagOf } from "../values/kinds.js";
import { isValidDate } from "../values/time.js";
import { optionNames } from "./forms.js";
import { type Argument, unknownPolicies } from "./keywords.js";
import { type Callable, type Doc, type Field, inline, type Node, operators } from "./node.js";
import { adoptPattern, compilePattern } from "./patterns.js";
import type { Place } from "./place.js";
import type { Names } from "./registry.js";

/** What reading an argument needs from the reader. */
export interface Context {
  names: Names;
  child(descriptor: unknown, place: Place): Node;
  /** Marks an object or array as the descriptor's own, to be frozen once all of it is read. */
  own<T extends object>(part: T): T;
}

type Read = (argument: unknown, place: Place, context: Context) => unknown;

export function wrong(expected: string, argument: unknown, place: Place, hint = ""): Error {
  return place.error(`expected ${expected}, got ${display(argument)}${hint}`);
}

function plain(expected: string, test: (argument: unknown) => boolean): Read {
  return (argument, place) => {
    if (!test(argument)) throw wrong(expected, argument, place);
    return argument;
  };
}

function copy(value: unknown, place: Place): unknown {
  try {
    return copyDeep(value, MAX_DEPTH);
  } catch (error) {
    throw error instanceof TooDeep ? place.error(`the value is cyclic, or more than ${MAX_DEPTH} levels deep`) : error;
  }
}

function list(argument: unknown, place: Place, expected: string): unknown[] {
  if (!Array.isArray(argument)) throw wrong(expected, argument, place);
  return argument;
}

export function table(argument: unknown, place: Place, context: Context, expected: string): Table {
  if (!isTable(argument)) throw wrong(expected, argument, place);
  return context.own(argument);
}

function descriptors(argument: unknown, place: Place, context: Context): Node[] {
  const members = context.own(list(argument, place, "a list of descriptors"));
  const nodes: Node[] = [];
  for (let index = 0; index < members.length; index++) nodes.push(context.child(members[index], place.at(index)));
  return nodes;
}

function callable(argument: unknown, place: Place, what: string, known: Map<string, Callable>): Callable {
  if (typeof argument === "function") return inline(argument as Callable["fn"]);
  if (typeof argument !== "string") throw wrong(`a function or the name of a ${what}`, argument, place);
  const found = known.get(argument);
  if (!found) throw place.error(`unknown ${what} ${display(argument)}${didYouMean(argument, known.keys())}`);
  return found;
}

function callables(what: string, group: "transforms" | "predicates" | "refinements"): Read {
  return (argument, place, context) => {
    if (!Array.isArray(argument)) return [callable(argument, place, what, context.names[group])];
    return Array.from(context.own(argument), (one, index) =>
      callable(one, place.at(index), what, context.names[group]),
    );
  };
}

function pattern(argument: unknown, place: Place): RegExp {
  if (tagOf(argument) === "RegExp") return adoptPattern(argument as RegExp);
  if (typeof argument !== "string") throw wrong("a regular expression", argument, place);
  try {
    return compilePattern(argument);
  } catch (error) {
    throw place.error(`bad regular expression ${display(argument)}: ${(error as Error).message.split(": ").pop()}`);
  }
}

const DOC_PARTS = {
  summary: "text",
  description: "text",
  examples: "values",
  title: "text",
  deprecated: "flag",
  readOnly: "flag",
  writeOnly: "flag",
} as const satisfies Record<keyof Doc, Argument>;

function doc(argument: unknown, place: Place, context: Context): Doc {
  if (typeof argument === "string") return { summary: argument };
  const written = table(argument, place, context, "text or {summary, description, examples}");
  const result: Doc = {};
  for (const key of Object.keys(written)) {
    const value = written[key];
    const at = place.at(key);
    const known = Object.keys(DOC_PARTS);
    if (!known.includes(key)) throw at.error(`unknown key ${display(key)}${didYouMean(key, known)}`);
    if (value !== undefined) (result as Table)[key] = readers[DOC_PARTS[key as keyof Doc]](value, at, context);
  }
  return result;
}

function message(argument: unknown, place: Place, context: Context): unknown {
  if (typeof argument === "string") return argument;
  const rules = optionNames();
  const templates = table(argument, place, context, "a template, or a map from keyword to template");
  for (const [key, text] of Object.entries(templates)) {
    if (!rules.includes(key)) throw place.at(key).error(`unknown keyword ${display(key)}${didYouMean(key, rules)}`);
    readers.text(text, place.at(key), context);
  }
  return templates;
}

function comparison(rule: unknown, place: Place, context: Context): unknown {
  const isWhole = Array.isArray(rule) && (rule.length === 3 || rule.length === 4);
  if (!isWhole) throw wrong("[field, operator, other field, message?] in a list of such rules", rule, place);
  for (const [index, part] of context.own(rule).entries()) readers.text(part, place.at(index), context);
  if (!operators.includes(rule[1])) throw wrong(`one of ${operators.join(" ")}`, rule[1], place.at(1));
  return rule;
}

const isNumeric = (value: unknown): boolean => Number.isFinite(value) || typeof value === "bigint";

/** Checks each kind of argument and gives what the node keeps. Those that resolve names are the reader's own. */
export const readers: Record<Exclude<Argument, "types" | "reference" | "definitions">, Read> = {
  flag: plain("true or false", (value) => typeof value === "boolean"),
  count: plain("a whole number, 0 or more", (value) => Number.isInteger(value) && (value as number) >= 0),
  text: plain("text", (value) => typeof value === "string"),
  bound(argument, place) {
    if (isNumeric(argument) || typeof argument === "string") return argument;
    if (isValidDate(argument)) return argument.toISOString();
    throw wrong("a finite number or text", argument, place);
  },
  step: plain("a number above 0", (value) => isNumeric(value) && (value as number) > 0),
  value: (argument, place) => ({ value: copy(argument, place) }),
  values: (argument, place) => copy(list(argument, place, "a list of values"), place),
  fallback: (argument, place) =>
    typeof argument === "function" ? inline(argument as Callable["fn"]) : { value: copy(argument, place) },
  factory: (argument, place, { names }) => callable(argument, place, "default factory", names.factories),
  pattern,
  format(argument, place, { names }) {
    if (typeof argument !== "string") throw wrong("a format's name", argument, place);
    return names.predicates.get(argument) ?? callable(argument, place, "format", names.formats);
  },
  policy(argument, place) {
    if (unknownPolicies.includes(argument as never)) return argument;
    throw wrong('"reject", "keep" or "strip"', argument, place, didYouMean(argument, unknownPolicies));
  },
  transforms: callables("transform", "transforms"),
  checks: callables("predicate", "predicates"),
  refinements: callables("refinement", "refinements"),
  descriptor: (argument, place, context) => context.child(argument, place),
  descriptors,
  members(argument, place, context) {
    const members = descriptors(argument, place, context);
    if (members.length === 0) throw place.error('a union needs a member; to accept nothing, write "never"');
    return members;
  },
  fields(argument, place, context) {
    const map = table(argument, place, context, "a map from field name to descriptor");
    const fields = new Map<string, Field>();
    for (const name of Object.keys(map)) {
      fields.set(name, { node: context.child(map[name], place.at(name)), origin: undefined });
    }
    return fields;
  },
  pairs: (argument, place, context) =>
    Array.from(context.own(list(argument, place, "a list of pairs")), (pair, index) => {
      if (Array.isArray(pair) && pair.length === 2) return descriptors(pair, place.at(index), context);
      throw wrong("[key descriptor, value descriptor]", pair, place.at(index));
    }),
  comparisons: (argument, place, context) =>
    Array.from(context.own(list(argument, place, "a list of comparisons")), (rule, index) =>
      comparison(rule, place.at(index), context),
    ),
  doc,
  message,
};
