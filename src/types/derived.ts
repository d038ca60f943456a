// The types of what pick, omit, partial, required, extend and fieldsOf give, layer by layer as `derive/` does it.

import type { Descriptor, TypeName } from "../descriptor/descriptor.js";
import type { Empty, Get, Has, IsUnion, IsWide, Overlay } from "./basics.js";
import type { AllFields, Fields, OwnFields } from "./fields.js";
import type { IsWidened } from "./infer.js";
import type { MayLack } from "./presence.js";
import type { UsersType } from "./registered.js";
import type {
  Bound,
  Enter,
  Given,
  HasForeignName,
  IsReadable,
  KeywordKey,
  Meaning,
  Scope,
  Spelled,
  Target,
  WithoutMark,
} from "./spelled.js";

type Text<Key> = `${Key & (string | number)}`;

/** The name of a field of the table `S`; any text, if the types can't tell them all. */
export type FieldName<S> = IsWidened<S> extends true ? string : NamesIn<AllFields<S, []>>;

type NamesIn<F> = F extends Fields<infer Known, true> ? Text<keyof Known> : string;

type Verb = "pick" | "omit" | "partial" | "required";

/** What to do to which fields. A list that isn't written out may hold any of `Maybe`, or none of them. */
type Edit<V extends Verb = Verb, Sure = unknown, Maybe = unknown> = { verb: V; sure: Sure; maybe: Maybe };

type SureOf<Keys> = Keys extends readonly unknown[]
  ? number extends Keys["length"]
    ? never
    : { [I in keyof Keys]: true extends IsUnion<Keys[I]> | IsWide<Keys[I]> ? never : Keys[I] }[number]
  : string;

type EditFor<V extends Verb, Keys> = Keys extends readonly unknown[]
  ? Edit<V, SureOf<Keys>, Keys[number]>
  : Edit<V, string, string>;

/** The descriptor that `pick`, `omit`, `partial` or `required` gives. */
export type Derived<S, V extends Verb, Keys> =
  IsWidened<S> extends true
    ? Descriptor
    : EditFor<V, Keys> extends infer E
      ? E extends Edit
        ? Written<S, Layer<S, E, [], never>>
        : never
      : never;

/** The descriptor that `extend` gives. */
export type Extended<S, More> = true extends IsWidened<S> | IsWide<keyof More>
  ? Descriptor
  : Layer<S, Edit<"omit", Text<keyof More>, never>, [], never> extends infer N
    ? Written<S, WithMore<[keyof N] extends ["~scope"] ? { _type: "table" } : N, More>>
    : never;

type WithMore<N, More> = N extends unknown
  ? Overlay<N, { _fields: "_fields" extends keyof N ? Overlay<N["_fields"], More> : More }>
  : never;

/** A field map stays one where it can. */
type Written<S, N> = N extends unknown
  ? [
      S extends readonly unknown[] | string ? true : Has<S, KeywordKey | "~keywords">,
      IsFieldMap<Get<N, "_fields">>,
    ] extends [false, true]
    ? Get<N, "_fields">
    : Meaning<{ [K in keyof N]: N[K] }>
  : never;

type IsFieldMap<Map> = [Map] extends [never]
  ? false
  : [keyof Map] extends [never]
    ? false
    : Has<Map, KeywordKey> extends true
      ? false
      : true;

/** The keywords of `S` after an edit, with its scope in place of its definitions. */
type Layer<S, E extends Edit, Outer extends Scope, Seen> =
  Spelled<S> extends infer N
    ? N extends unknown
      ? HasForeignName<N> extends true
        ? { _type: string }
        : "_ref" extends keyof N
          ? Followed<N, Target<N["_ref"], Enter<N, Outer>, Seen>, E, Outer, Seen | N["_ref"]>
          : Edited<N, E, Enter<N, Outer>, Seen>
      : never
    : never;

type Edited<N, E extends Edit, In extends Scope, Seen> = Overlay<
  {
    [K in keyof N as Exclude<K, "_defs" | "_ref">]: K extends "_fields"
      ? EditedFields<N[K], E>
      : K extends "_mixins" | "_allOf"
        ? Layers<N[K], E, In, Seen>
        : N[K];
  },
  { "~scope": In }
>;

type Layers<List, E extends Edit, In extends Scope, Seen> = List extends readonly unknown[]
  ? { [I in keyof List]: Meaning<Layer<List[I], E, In, Seen>> }
  : string[];

type AliasKey = `_${"ref" | "optional" | "nullable" | "default" | "defaultFrom" | "defs" | "name" | "doc"}` | "~scope";

type Followed<N, Found, E extends Edit, Outer extends Scope, Seen> =
  Found extends Bound<infer S, infer Home>
    ? Layer<S, E, Home, Seen> extends infer Inner
      ? Inner extends unknown
        ? Overlay<
            keyof N extends AliasKey
              ? Overlay<Inner, { _nullable: true extends Get<N, "_nullable"> | Get<Inner, "_nullable"> ? true : false }>
              : WithPart<Edited<N, E, Enter<N, Outer>, Seen>, Inner>,
            Presence<Meaning<N>, Outer>
          >
        : never
      : never
    : never;

type WithPart<N, Part> = Overlay<
  N,
  { _allOf: [Meaning<Part>, ...(N extends { _allOf: infer Parts extends readonly unknown[] } ? Parts : [])] }
>;

/** Keywords under which a value may be missing just as under `S`. */
type Presence<S, In extends Scope> =
  MayLack<S, In, "input"> extends true ? { _optional: MayLack<S, In, "output">; _default: unknown } : Empty;

type EditedFields<Map, E extends Edit> = Map extends unknown
  ? IsReadable<Map> extends true
    ? EachEdited<Given<Map>, E>
    : Map
  : never;

type EachEdited<Map, E extends Edit> = {
  [K in keyof Map as IsDropped<Text<K>, E> extends true ? never : K]: Text<K> extends E["sure"]
    ? Changed<Map[K], E["verb"]>
    : Text<K> extends E["maybe"]
      ? E["verb"] extends "required"
        ? Map[K]
        : Map[K] | Changed<Map[K], "partial">
      : Map[K];
} extends infer Flat
  ? { [K in keyof Flat]: Flat[K] }
  : never;

type IsDropped<Name, E extends Edit> = E["verb"] extends "pick"
  ? Name extends E["maybe"]
    ? false
    : true
  : [E["verb"], Name] extends ["omit", E["sure"]]
    ? true
    : false;

type Changed<Field, V extends Verb> = V extends "partial"
  ? Field extends string
    ? IsWide<Field> extends true
      ? Field
      : `${WithoutMark<Field>}?`
    : Meaning<{ _optional: true; _anyOf: [Field] }>
  : V extends "required"
    ? [WithoutMark<Field>] extends [Exclude<TypeName, "nil" | "falsy" | UsersType>]
      ? WithoutMark<Field>
      : Meaning<{ _allOf: [Field] }>
    : Field;

/** The map that `fieldsOf` gives. */
export type FieldsOf<S> =
  IsWidened<S> extends true
    ? Record<string, Descriptor>
    : S extends unknown
      ? AllFields<S, []> extends Fields<unknown, true>
        ? Collected<Spelled<S>, []> extends infer All
          ? { -readonly [K in keyof All]: All[K] }
          : never
        : Record<string, Descriptor>
      : never;

type Collected<N, Outer extends Scope> = N extends unknown
  ? Secret<
      N,
      WithEachPart<
        WithTarget<Detached<OwnFields<N, Enter<N, Outer>>>, N, Enter<N, Outer>>,
        Get<N, "_allOf">,
        Enter<N, Outer>
      >
    >
  : never;

/** The fields of a secret table become value schemas. */
type Secret<N, Map> = "_secret" extends keyof N ? { [K in keyof Map]: Meaning<Spelled<Map[K]>> } : Map;

type Detached<F> =
  F extends Fields<infer Known, boolean>
    ? { [K in keyof Known]: Known[K] extends Bound<infer S, infer In> ? InScope<S, In> : never }
    : never;

type InScope<S, In extends Scope> = In extends readonly []
  ? S
  : S extends string
    ? S
    : Meaning<{ "~scope": In; _anyOf: [S] }>;

type WithTarget<SoFar, N, In extends Scope> = "_ref" extends keyof N
  ? Target<N["_ref"], In> extends Bound<infer S, infer Home>
    ? InTurn<SoFar, Collected<Spelled<S>, Home>>
    : never
  : SoFar;

type WithEachPart<SoFar, Parts, In extends Scope> = [Parts] extends [never]
  ? SoFar
  : Parts extends readonly [infer First, ...infer Rest]
    ? WithEachPart<InTurn<SoFar, Collected<Spelled<First>, In>>, Rest, In>
    : SoFar;

type InTurn<A, B> = Overlay<A, { [K in keyof B]: K extends keyof A ? Meaning<{ _anyOf: [A[K]]; _pipe: B[K] }> : B[K] }>;
