import type { Templates } from "../issues/fault.js";
import { Kind } from "../values/kinds.js";
import type { Keyword, UnknownPolicy } from "./keywords.js";
import type { Place } from "./place.js";

/** A function in a descriptor. The registry keeps one per name and updates it, so replacing reaches old nodes. */
export interface Callable {
  /** Its registered name; none for an inline function. */
  name: string | undefined;
  fn: (...args: never[]) => unknown;
  /** Ours, so known to be pure. All but `split` keep a value's kind. */
  builtIn: boolean;
  /** Passes on truthy, where a `_check` function passes on `true` or `undefined`. */
  isPredicate: boolean;
  template: string | undefined;
}

/** A value boxed, since `undefined` means that the keyword is absent. */
export interface Constant {
  value: unknown;
}

export interface Field {
  node: Node;
  /** The mixin it came from, by `_name` or reference. */
  origin: string | undefined;
}

export interface Doc {
  summary?: string;
  description?: string;
  examples?: unknown[];
  title?: string;
  deprecated?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
}

export const operators = ["==", "!=", "<", "<=", ">", ">="] as const;

/** One rule of `_compare`, between two fields of a table. */
export type Comparison = [field: string, operator: (typeof operators)[number], other: string, message?: string];

/** A type that a kind alone can't settle. */
export interface TypeTest {
  /** The kinds worth testing. */
  kinds: Kind;
  /** The rule that fails: a format, a user's predicate, or `Date`, `truthy` and `falsy`. */
  rule: "format" | "predicate" | "type";
  test: Callable;
}

/** What holds for a node or for anything that it reaches. */
export const enum Trait {
  None = 0,
  /** Calls a user's function. */
  Calls = 1,
  /** Its output may differ from its input, the `unknown` option aside. */
  Changes = 2,
  /** Has a `_transform`. */
  Transforms = 4,
  /** Reaches a cycle of references. */
  Recursive = 8,
  /** Has a `_prepare`, `_transform`, `_pipe` or `_catch`. */
  Rewrites = 16,
}

/** One descriptor, whatever its form, with each keyword's checked argument under the keyword's name. */
export class Node {
  /** Every node that this one applies to its value or to something inside it. */
  children: Node[] = [];
  /** The node that it was written in. A definition has none. */
  parent: Node | undefined;
  /** The keywords it was written with, shorthands spelled out. */
  keywords: Keyword[] = [];
  traits: Trait = Trait.Recursive;
  /** The kinds that pass the type step outright; those in `typeTests` may pass too. */
  kinds: Kind = Kind.Present;
  typeTests: TypeTest[] | undefined;
  /** The name that `ref` was found under; none where a `_type` list with defined names became a union. */
  refName: string | undefined;
  /** Whether `ref` was written as the type, and so runs in the type's step. */
  refIsType = false;

  /** Also holds `_defaultFrom`. */
  default: Constant | Callable | undefined;
  optional = false;
  nullable = false;
  coerce = false;
  prepare: Callable[] | undefined;
  /** Names of types, formats and predicates, without `?`. A defined name is in `ref` instead. */
  type: string[] | undefined;
  const: Constant | undefined;
  enum: unknown[] | undefined;
  ne: Constant | undefined;
  /** A bound that was written as text on a numeric type is a number here. */
  ge: number | bigint | string | undefined;
  gt: number | bigint | string | undefined;
  le: number | bigint | string | undefined;
  lt: number | bigint | string | undefined;
  multipleOf: number | bigint | undefined;
  infinite = false;
  minLength: number | undefined;
  maxLength: number | undefined;
  pattern: RegExp | undefined;
  format: Callable | undefined;
  startsWith: string | undefined;
  endsWith: string | undefined;
  includes: string | undefined;
  minItems: number | undefined;
  maxItems: number | undefined;
  minKeys: number | undefined;
  maxKeys: number | undefined;
  check: Callable[] | undefined;
  /** Its own fields, then its mixins'. */
  fields: Map<string, Field> | undefined;
  keys: Node | undefined;
  byKey: [key: Node, value: Node][] | undefined;
  values: Node | undefined;
  unknown: UnknownPolicy | undefined;
  mixins: Node[] | undefined;
  tuple: Node[] | undefined;
  /** Also holds the `_values` of a type that has arrays and no tables. */
  items: Node | undefined;
  unique = false;
  contains: Node | undefined;
  minContains: number | undefined;
  maxContains: number | undefined;
  ref: Node | undefined;
  allOf: Node[] | undefined;
  anyOf: Node[] | undefined;
  oneOf: Node[] | undefined;
  not: Node | undefined;
  if: Node | undefined;
  then: Node | undefined;
  else: Node | undefined;
  compare: Comparison[] | undefined;
  refine: Callable[] | undefined;
  transform: Callable[] | undefined;
  pipe: Node | undefined;
  catch: Constant | Callable | undefined;
  defs: Map<string, Node> | undefined;
  name: string | undefined;
  /** A string `_doc` is the summary. */
  doc: Doc | undefined;
  message: Templates | undefined;
  secret = false;

  constructor(readonly place: Place) {}
}

/** The nodes among the arguments, lists spread and absent keywords dropped. */
export function nodesIn(...groups: (Node | Node[] | undefined)[]): Node[] {
  const nodes: Node[] = [];
  for (const group of groups) {
    if (Array.isArray(group)) for (const node of group) nodes.push(node);
    else if (group) nodes.push(group);
  }
  return nodes;
}

export function inline(fn: Callable["fn"], isPredicate = false): Callable {
  return { name: undefined, fn, builtIn: false, isPredicate, template: undefined };
}
