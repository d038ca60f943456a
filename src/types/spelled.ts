// Every form as keywords, as `entriesOf` spells it at run time.

import type { TypeName } from "../descriptor/descriptor.js";
import type { Keyword, laterKeywords } from "../descriptor/keywords.js";
import type { AnyFunction, Empty, Get, Has, IsAny, IsUnion, OneOrMany, Overlay } from "./basics.js";
import type { RegisteredTransforms, RegisteredTypes, UsersType } from "./registered.js";

/** The keys that make an object a value schema. */
export type KeywordKey = `_${Exclude<Keyword, (typeof laterKeywords)[number]>}`;

/** A descriptor whose type doesn't tell what it says. Like a registered name, it may mean anything. */
export type Unread = { _type: string };

/**
 * A descriptor that means what the keywords `N` mean. The key is for the compiler alone and never exists. The condition
 * always holds: it keeps this alias's name out of users' declaration files, which could not import it.
 */
export type Meaning<N> = [N] extends [unknown] ? { readonly "~keywords"?: N } : never;

/** The keywords of a descriptor. */
export type Spelled<S> = [UsersType] extends [never] ? AsWritten<S> : WithUsersType<AsWritten<S>>;

/** A declared type becomes a reference to `[names]`, which no `_defs` can hide. */
type WithUsersType<N> = N extends unknown
  ? [Extract<NamesOf<N>, UsersType>] extends [never]
    ? N
    : "_ref" extends keyof N
      ? Unread
      : Overlay<Omit<N, "_type" | Pin>, { _ref: [NamesOf<N>] } & TypeMark<N> & PinsAsPart<N>>
  : never;

/** `"any"` keeps a bound from choosing the type. */
type TypeMark<N> = (Has<N, "_ge" | "_gt" | "_le" | "_lt"> extends true ? { _type: "any" } : unknown) &
  ([Extract<OneOrMany<Get<N, "_type">>, `${string}?`>] extends [never] ? unknown : { _optional: true });

type Pin = "_const" | "_enum" | "_check";

/** These see the type's output, and a part runs after a reference. */
type PinsAsPart<N> =
  Has<N, Pin> extends true
    ? {
        _allOf: [
          Pick<N, Pin & keyof N>,
          ...(N extends { _allOf: infer Parts extends readonly unknown[] } ? Parts : []),
        ];
      }
    : unknown;

type AsWritten<S> =
  IsAny<S> extends true
    ? Unread
    : S extends string
      ? { _type: S }
      : S extends AnyFunction
        ? { _check: S }
        : S extends readonly unknown[]
          ? TupleKeywords<S>
          : IsReadable<S> extends true
            ? ObjectKeywords<Given<S>>
            : Unread;

/** Whether a type names an object's keys. `{}` passes for the literal that it mostly is; `object` doesn't. */
export type IsReadable<S> = S extends object
  ? string extends keyof S
    ? false
    : [keyof S] extends [never]
      ? string extends S
        ? true
        : false
      : true
  : false;

/** Without the keys that are `undefined` for certain, which the compiler adds to the members of a union. */
export type Given<S> = undefined extends S[keyof S]
  ? { [K in keyof S as IsAny<S[K]> extends true ? K : [S[K]] extends [undefined] ? never : K]: S[K] }
  : S;

type ObjectKeywords<S> = "~keywords" extends keyof S
  ? Overlay<Exclude<S["~keywords"], undefined>, Omit<S, "~keywords">>
  : Has<S, KeywordKey> extends true
    ? Certain<S>
    : [keyof S] extends [never]
      ? Empty
      : { _type: "table"; _fields: S };

/** The keywords that decide a type by being there at all. */
type Shaping =
  | `_${"type" | "const" | "enum" | "check" | "prepare" | "transform" | "pipe" | "catch" | "defs"}`
  | `_${"fields" | "keys" | "byKey" | "values" | "mixins" | "tuple" | "items"}`
  | `_${"ref" | "allOf" | "anyOf" | "oneOf" | "then" | "else"}`;

type Certain<N> = undefined extends N[Shaping & keyof N] ? Unread : N;

type TupleKeywords<S> = S extends readonly [infer Head extends string, ...infer Rest]
  ? Head extends "array" | "array?"
    ? WithContent<Head, "_items", Rest>
    : Head extends "table" | "table?" | "object" | "object?"
      ? WithContent<Head, "_fields", Rest>
      : WithOptions<{ _type: Head }, Rest>
  : Unread;

type WithContent<Head, Key extends string, Rest> = Rest extends readonly [infer Content, ...infer Options]
  ? WithOptions<{ [K in "_type" | Key]: K extends "_type" ? Head : Content }, Options>
  : WithOptions<{ _type: Head }, Rest>;

type WithOptions<N, Rest> = Rest extends readonly [] | readonly [undefined]
  ? N
  : Rest extends readonly [infer Options]
    ? IsReadable<Options> extends true
      ? Certain<Overlay<N, OptionKeywords<Given<Options>>>>
      : Unread
    : Unread;

type OptionKeywords<O> = {
  [K in keyof O as K extends "required" ? "_optional" : `_${K & Keyword}`]: K extends "required"
    ? false extends O[K]
      ? true
      : false
    : O[K];
};

export type WithoutMark<Name> = Name extends `${infer Bare}?` ? Bare : Name;

/** The names under `_type`, without `?`. */
export type NamesOf<N> = WithoutMark<OneOrMany<Get<N, "_type">>>;

/** Whether `_type` has a name that only the registry knows. */
export type HasForeignName<N> = [NamesOf<N>] extends [TypeName] ? false : true;

/** Whether a flag may be set. */
export type MayBe<N, Flag> = true extends Get<N, Flag> ? true : false;

/** The transforms that change strings and nothing else. */
export type TextTransform = "trim" | "lower" | "upper";

/** The built-in transforms that the user has not replaced. */
export type BuiltInTransform = Exclude<TextTransform | "split", keyof RegisteredTransforms>;

/** Whether `_prepare` may turn any value into any other. */
export type PreparesFreely<N> = [OneOrMany<Get<N, "_prepare">>] extends [BuiltInTransform] ? false : true;

/** The definitions in reach, nearest first. */
export type Scope = readonly unknown[];

/** The scope inside the keywords `N`. A derived descriptor may bring the scope that it was written in. */
export type Enter<N, Outer extends Scope> = (
  N extends { "~scope": infer Own extends Scope }
    ? Own
    : Outer
) extends infer Base extends Scope
  ? "_defs" extends keyof N
    ? [N["_defs"], ...Base]
    : Base
  : never;

/** A descriptor with the scope that it was written in. */
export type Bound<S, In extends Scope> = [descriptor: S, scope: In];

/** What `_ref` names. A name in `Seen` is being worked out already. */
export type Target<Name, In extends Scope, Seen = never> = Name extends Seen
  ? Bound<Unread, []>
  : string extends Name
    ? Bound<Unread, []>
    : In extends readonly [infer Defs, ...infer Outer]
      ? IsReadable<Defs> extends true
        ? Name extends keyof Defs
          ? Bound<Defs[Name], In>
          : Target<Name, Outer>
        : Bound<Unread, []>
      : Bound<Name extends [infer Names] ? FromRegistry<Names> : Declared<Name, Unread>, []>;

type Declared<Name, Otherwise> = Name extends keyof RegisteredTypes ? RegisteredTypes[Name] : Otherwise;

type FromRegistry<Names> = true extends IsUnion<Names> ? { _anyOf: Member<Names>[] } : Declared<Names, Unread>;

type Member<Name> = Name extends UsersType ? Declared<Name, never> : Name;
