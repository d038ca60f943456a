// What `shape` expects as the argument of a keyword that holds no descriptor.

import type { FormatName } from "../descriptor/formats.js";
import type { Keyword, keywords, UnknownPolicy } from "../descriptor/keywords.js";
import type { Comparison, Doc } from "../descriptor/node.js";
import type { AnyFunction, Empty, Get, Has, Writable } from "../types/basics.js";
import type {
  RegisteredDefaults,
  RegisteredRefinements,
  RegisteredTransforms,
  RegisteredTypes,
} from "../types/registered.js";
import type { IsReadable, Scope, Spelled, TextTransform } from "../types/spelled.js";
import type { Mode, TypeIn } from "../types/walk.js";
import type { Family, KeywordOf, KnownTypeName, OptionsFor } from "./families.js";

/** `Names`, or any text where the compiler doesn't know what was written. */
type Among<Given, Names> = string extends Given ? string : Names;

/** One of `T`, or a list of them, whichever was written: an error then names no more than it must. */
type Each<Given, T> = Given extends readonly unknown[] ? readonly Among<Given[number], T>[] : Among<Given, T>;

type Callables<Given, Names> = Given extends readonly unknown[]
  ? readonly (Among<Given[number], Names> | AnyFunction)[]
  : Among<Given, Names> | AnyFunction;

type Limit<Given, F extends Family> = F extends "number"
  ? number | bigint | Among<Given, `${number}`>
  : F extends "string" | "Date"
    ? string | Date
    : never;

/** What may stand under `_format`. Errors show this name. */
type KnownFormat = FormatName | (keyof RegisteredTypes & string);

/**
 * The end of every scope here. It hides the declared names from the check of a default, which would otherwise need the
 * type of a descriptor that names itself before that is known.
 */
export type Outside = Record<string, unknown>;

/** Stands in a scope from a part on down, since a part may compare the fields of the table around it. */
export type InPart = { "~part": true };

/** Stands in a scope inside `nullable`, where a default may be null. */
export type InNullable = { "~nullable": true };

type LocalNames<In> = In extends readonly [infer Defs, ...infer Outer extends [unknown, ...unknown[]]]
  ? (IsReadable<Defs> extends true ? Exclude<KeysOf<Defs>, keyof (InPart & InNullable)> : string) | LocalNames<Outer>
  : never;

type KeysOf<Map> = `${keyof Map & (string | number)}`;

/** With no `_defs` in reach, a descriptor may be meant to stand under another's, so any name will do. */
type Reference<In> = keyof RegisteredTypes | (LocalNames<In> extends never ? string & Empty : LocalNames<In>);

/** The keywords whose descriptors describe the same value as the one they stand in. */
export type PartKeyword = "allOf" | "anyOf" | "oneOf" | "not" | "if" | "then" | "else";

/** The fields that `_compare` may name: any, unless all of them are written beside it. */
type FieldName<N, In extends Scope> = true extends
  | Has<N, `_${"mixins" | "ref" | PartKeyword}`>
  | (Extract<In[number], InPart> extends never ? false : true)
  ? string
  : IsReadable<Get<N, "_fields">> extends true
    ? KeysOf<Get<N, "_fields">>
    : string;

type Comparisons<Given, Name> = Given extends readonly unknown[]
  ? { [I in keyof Given]: Compared<Given[I], Name> }
  : "a list of rules, such as [['to', '>=', 'from']]";

type Compared<Rule, Name> = Rule extends readonly unknown[]
  ? number extends Rule["length"]
    ? readonly string[]
    : readonly [Among<Rule[0], Name>, Among<Rule[1], Comparison[1]>, Among<Rule[2], Name>, string?]
  : "a rule in a list of its own, such as [['to', '>=', 'from']]";

/** What `_doc` takes besides text. */
type Documentation = { [K in keyof Doc]: Readonly<Doc[K]> | undefined };

type Templates = { [K in Keyword | "required" | "min" | "max"]?: string };

/**
 * By the kinds that `keywords` names. `Given` is what was written, in the descriptor `S` with a type of the family `F`.
 * An entry is worked out only when it is asked for.
 */
export interface PlainArguments<Given, S, F extends Family, In extends Scope> {
  flag: boolean;
  count: number;
  text: string;
  bound: Limit<Given, F>;
  step: number | bigint;
  value: unknown;
  values: readonly unknown[];
  fallback: unknown;
  factory: Callables<Given, keyof RegisteredDefaults>;
  types: Given extends AnyFunction ? NoConstructor : Each<Given, KnownTypeName>;
  pattern: string | RegExp;
  format: Among<Given, KnownFormat>;
  policy: Among<Given, UnknownPolicy>;
  transforms: Callables<Given, TextTransform | "split" | keyof RegisteredTransforms>;
  checks: Callables<Given, keyof RegisteredTypes>;
  refinements: Callables<Given, keyof RegisteredRefinements>;
  reference: Among<Given, Reference<In>>;
  comparisons: Comparisons<Given, FieldName<Spelled<S>, In>>;
  doc: Given extends string ? string : Documentation;
  message: Given extends string ? string : Templates;
}

/** What an error says of `String` and its like. */
export type NoConstructor = "a type's name in quotes, such as 'string' or 'Date', and not a constructor";

/** What a function that gives a `T` may seem to give: the compiler widens its literals, or makes them read-only. */
type Loosely<T> = T extends readonly (infer Item)[]
  ? readonly Loosely<Item>[]
  : T extends Record<string, unknown>
    ? { readonly [K in keyof T]: Loosely<T[K]> }
    : T extends string
      ? string
      : T extends number
        ? number
        : T extends boolean
          ? boolean
          : T;

/** A default goes through every step, so it must be of the input type of the descriptor `S` that it stands in. */
export type Default<Given, S, Outer extends Scope> =
  TypeIn<S, Outer, Mode<"input", "reject">> extends infer Input
    ? Given extends AnyFunction
      ? () => Loosely<Input> | PromiseLike<Loosely<Input>>
      : Writable<Given> extends Input | (Outer[0] extends InNullable ? null : never)
        ? Given
        : Input
    : never;

/** For speed: most options are numbers and flags, and where those are right there is nothing to point at. */
export type IsPlain<O, F extends Family> =
  keyof O extends PlainKey<OptionsFor<F>, F> ? (O extends PlainOptions<F> ? true : false) : false;

type KindOf<Option, F extends Family> = (typeof keywords)[KeywordOf<Option, F>];

type PlainKey<Option, F extends Family> = Option extends string
  ? KindOf<Option, F> extends PlainKind
    ? Option
    : never
  : never;

type PlainOptions<F extends Family> = {
  [K in PlainKey<OptionsFor<F>, F>]?: PlainArguments<never, never, F, []>[KindOf<K, F> & PlainKind];
};

type PlainKind = "flag" | "count" | "text" | "step" | "bound" | "pattern";
