// The way back from keywords to a descriptor, for the tools that write one.

import { Kind, type Table } from "../values/kinds.js";
import type { Descriptor } from "./descriptor.js";
import { boundKeyword, isValueSchema } from "./forms.js";
import { type Keyword, keywords } from "./keywords.js";
import { typeKinds } from "./type-names.js";

/** A descriptor's keywords, without their underscores. One that is `undefined` is absent. */
export type Spelled = { [Name in Keyword]?: unknown };

/** What a reader wants to know first comes first, and not after a page of fields. */
const FIRST = ["doc", "type", "ref", "optional", "nullable", "default", "unknown"];

const RANKS = /* @__PURE__ */ (() =>
  Object.fromEntries([...new Set([...FIRST, ...Object.keys(keywords)])].map((keyword, rank) => [keyword, rank])))();

const UNDERSCORED = /* @__PURE__ */ (() =>
  Object.fromEntries(Object.keys(keywords).map((name) => [name, `_${name}`])))();

/** The keywords that hold descriptors, which are hard to read among a tuple's options. */
const NESTING = /^(descriptors?|members|fields|pairs|definitions|reference)$/;

const TYPES: [name: string, kinds: Kind][] = [
  ["string", Kind.String],
  ["number", Kind.Fraction],
  ["integer", Kind.Integer],
  ["boolean", Kind.Boolean],
  ["array", Kind.Array],
  ["table", Kind.Table],
  ["null", Kind.Null],
];

/** The names of the types that hold these kinds of JSON value. */
export function typeNames(kinds: Kind): string[] {
  const named = kinds & Kind.Fraction ? kinds & ~Kind.Integer : kinds;
  return TYPES.filter(([, own]) => own & named).map(([name]) => name);
}

/** The shortest form that says what these keywords say. */
export function shorthand(spelled: Spelled): Descriptor {
  const used: Keyword[] = [];
  // Sorted by insertion: there are few, and importing a schema comes here for each of its parts.
  for (const keyword of Object.keys(spelled) as Keyword[]) {
    if (spelled[keyword] === undefined) continue;
    let index = used.length;
    for (; index > 0 && RANKS[used[index - 1]] > RANKS[keyword]; index--) used[index] = used[index - 1];
    used[index] = keyword;
  }
  const isBare = used.every((keyword) => keyword === "optional" || keyword === "doc");
  const type = spelled.type ?? (isBare ? "any" : undefined);
  const short = typeof type === "string" ? tupleOrLess(type, spelled, used) : undefined;
  return short ?? valueSchema(spelled, used);
}

/** Keywords as a value schema, in their order. */
export function valueSchema(spelled: Spelled, order = Object.keys(spelled) as Keyword[]): object {
  const schema: Table = {};
  for (const keyword of order) if (spelled[keyword] !== undefined) schema[UNDERSCORED[keyword]] = spelled[keyword];
  return isFieldMap(schema) ? { _type: "any", ...schema } : schema;
}

function tupleOrLess(type: string, spelled: Spelled, used: Keyword[]): Descriptor | undefined {
  const head = spelled.optional ? `${type}?` : type;
  const content = type === "array" ? "items" : type === "table" ? "fields" : undefined;
  const options = used.filter((keyword) => keyword !== "type" && keyword !== "optional" && keyword !== content);
  if (options.some((keyword) => NESTING.test(keywords[keyword]))) return undefined;
  const tail = options.length > 0 ? [optionsOf(type, spelled, options)] : [];
  if (!content) return tail.length > 0 ? [head, ...tail] : head;
  const inner = spelled[content];
  if (inner === undefined) return tail.length > 0 ? undefined : head;
  if (spelled.doc !== undefined) return undefined;
  return head === "table" && tail.length === 0 && isFieldMap(inner as Table)
    ? (inner as Table)
    : [head, inner, ...tail];
}

/** Whether these fields, written bare, would be read as fields. */
export function isFieldMap(fields: Table): boolean {
  return Object.keys(fields).length > 0 && !isValueSchema(fields);
}

function optionsOf(type: string, spelled: Spelled, options: Keyword[]): Table {
  const min = boundKeyword("min", typeKinds.get(type));
  const max = boundKeyword("max", typeKinds.get(type));
  const written: Table = {};
  for (const keyword of options) {
    if (keyword !== "doc") written[keyword === min ? "min" : keyword === max ? "max" : keyword] = spelled[keyword];
  }
  if (spelled.doc !== undefined) written.doc = spelled.doc;
  return written;
}
