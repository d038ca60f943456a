// The type of one descriptor, step by step as the interpreter takes them. Everything here is one recursion.

import type { UnknownPolicy } from "../descriptor/keywords.js";
import type { Empty, Get, Has, IsWide, OneOrMany } from "./basics.js";
import type { Anything, ArrayCase, Entry, Finished, InTurn, Meet, OtherCase, TableCase, ValueCase } from "./cases.js";
import type { Alters, ByKeyValues, Change, ChangeOf, ChildChange, TargetChange } from "./changes.js";
import type { Coerced, Fallback, Transformed, Unprepared } from "./conversions.js";
import type { Fields, OwnFields } from "./fields.js";
import type { Glance, Glanced } from "./glance.js";
import type { Bounded, Pinned, Simple } from "./leaves.js";
import type { MayLack, View } from "./presence.js";
import type {
  Bound,
  Enter,
  HasForeignName,
  MayBe,
  NamesOf,
  PreparesFreely,
  Scope,
  Spelled,
  Target,
} from "./spelled.js";
import type { Step, StepsOf } from "./steps.js";

/** What holds for a whole call. */
export type Mode<V extends View = View, Unknown extends UnknownPolicy = UnknownPolicy> = { view: V; unknown: Unknown };

/** The type of the values of `S`. `Seen` holds the references that were followed since the last field or item. */
export type TypeIn<S, In extends Scope, M extends Mode, Seen = never> = Shortcut<Glance<S>, In, M, Seen>;

type Shortcut<G, In extends Scope, M extends Mode, Seen> =
  G extends Glanced<infer Form, infer Content, infer Outline>
    ? Form extends "union"
      ? TypeIn<Content, In, M, Seen>
      : Present<Form, Content, In, M> | Shortcut<Outline, [], M, never>
    : Walked<G, In, M, Seen>;

type Present<Form, Content, In extends Scope, M extends Mode> = Form extends "table"
  ? "keep" extends M["unknown"]
    ? Walked<["table", Content], In, M, never>
    : ClosedTable<Content, In, M>
  : Form extends "values"
    ? Content
    : Form extends "list"
      ? TypeIn<Content, In, M>[]
      : { [key: string]: TypeIn<Content, In, M> };

// biome-ignore lint/suspicious/noExplicitAny: an interface matches no other type of value
type Indexable = Record<PropertyKey, any>;

/** A table with these fields and no others. */
type ClosedTable<Map, In extends Scope, M extends Mode> = Map extends Indexable
  ? Filled<Loose<Map> & Record<RequiredIn<Map, In, M["view"]>, unknown>, Map, In, M>
  : never;

type Loose<Map> = { -readonly [K in keyof Map]?: unknown };

/** Behind a condition, so that the result doesn't bear this name. */
type Filled<Marked, Map extends Indexable, In extends Scope, M extends Mode> = Marked extends unknown
  ? { [K in keyof Marked]: TypeIn<Map[K], In, M> }
  : never;

type RequiredIn<Map, In extends Scope, V extends View> = {
  [K in keyof Map]: MayLack<Map[K], In, V> extends true ? never : K;
}[keyof Map];

type Walked<S, In extends Scope, M extends Mode, Seen> =
  // Not one union with a conditional member: a hover would show this alias in its place.
  MayLack<S, In, M["view"]> extends true
    ? Finished<CasesOf<S, In, M, Seen>> | undefined
    : Finished<CasesOf<S, In, M, Seen>>;

/** The cases of a present value. */
type CasesOf<S, Outer extends Scope, M extends Mode, Seen> =
  Spelled<S> extends infer N
    ? N extends unknown
      ? Viewed<N, Enter<N, Outer>, M, Seen> | (MayBe<N, "_nullable"> extends true ? ValueCase<null> : never)
      : never
    : never;

type Viewed<N, In extends Scope, M extends Mode, Seen> = M["view"] extends "output"
  ? Output<N, In, M, Seen> | ("_catch" extends keyof N ? ValueCase<Fallback<N["_catch"]>> : never)
  : M["view"] extends "input"
    ? true extends Has<N, "_catch"> | PreparesFreely<N>
      ? Anything
      : Coerced<N, Unprepared<N, Accepted<N, In, M, Seen>>>
    : Accepted<N, In, M, Seen>;

/** The cases so far, and the change that the steps so far may have made. */
type Progress<C, Changed extends Change> = [cases: C, changed: Changed];

/** Steps 3 to 7, and a `_pipe` that sees their output. */
type Accepted<N, In extends Scope, M extends Mode, Seen> =
  Has<N, Later> extends false
    ? Own<N, In, M, Seen>
    : Steps<Progress<Own<N, In, M, Seen>, OwnChange<N, In, M>>, StepsOf<N, M["view"]>, In, M, Seen>;

type Later = `_${"ref" | "allOf" | "anyOf" | "oneOf" | "then" | "else" | "pipe"}`;

type OwnChange<N, In extends Scope, M extends Mode> = M["view"] extends "input"
  ? HasForeignName<N> extends true
    ? "whole"
    : ChildChange<N, In>
  : never;

type Steps<SoFar, List, In extends Scope, M extends Mode, Seen> =
  SoFar extends Progress<infer C, infer Changed>
    ? List extends [Step<infer Kind, infer Argument>, ...infer Rest]
      ? [C, Rest] extends [infer Only, []]
        ? IsAnything<Only> extends true
          ? "whole" extends Changed
            ? Anything
            : StepCases<Kind, Argument, In, M, Seen>
          : Advance<C, Changed, Kind, Argument, In, M, Seen>[0]
        : Steps<Advance<C, Changed, Kind, Argument, In, M, Seen>, Rest, In, M, Seen>
      : C
    : never;

type IsAnything<C> = [C] extends [{ value: infer T }] ? (unknown extends T ? true : false) : false;

type Advance<C, Changed extends Change, Kind, Argument, In extends Scope, M extends Mode, Seen> = (
  Kind extends "ref"
    ? TargetChange<Argument, In>
    : ChangeOf<Kind extends "union" ? OneOrMany<Argument> : Argument, In>
) extends infer Next extends Change
  ? Progress<
      InTurn<C, Changed, StepCases<Kind, Argument, In, M, Seen>, Next, M["view"]>,
      M["view"] extends "input" ? Changed | Next : never
    >
  : never;

type StepCases<Kind, Argument, In extends Scope, M extends Mode, Seen> = Kind extends "ref"
  ? Target<Argument, In, Seen> extends infer Found
    ? Found extends Bound<infer S, infer Home>
      ? CasesOf<S, Home, M, Seen | Argument>
      : never
    : never
  : Kind extends "branch"
    ? Declared<CasesOf<Argument, In, M, Seen>>
    : Kind extends "skipped"
      ? Anything
      : CasesOf<Kind extends "union" ? OneOrMany<Argument> : Argument, In, M, Seen>;

/** A branch that may not be taken promises nothing, but its table's keys are known ones. */
type Declared<C> =
  | TableCase<{ [K in KeysIn<C>]: unknown }, never, [RestIn<C>] extends [never] ? never : { entry: unknown }>
  | ArrayCase<unknown>
  | OtherCase;

type KeysIn<C> = C extends TableCase<infer Values, infer _, infer __> ? keyof Values : never;
type RestIn<C> = C extends TableCase<infer _, infer __, infer Rest> ? Rest : never;

/** Steps 3 to 6. */
type Own<N, In extends Scope, M extends Mode, Seen> =
  HasForeignName<N> extends true
    ? Anything
    : Has<N, "_const" | "_enum" | "_check"> extends true
      ? InTurn<Pinned<N>, never, Typed<N, In, M, Seen>, ChildChange<N, In>, M["view"]>
      : Typed<N, In, M, Seen>;

type Bounds<N> = Get<N, "_ge" | "_gt" | "_le" | "_lt">;

type Typed<N, In extends Scope, M extends Mode, Seen> = "_type" extends keyof N
  ? Named<NamesOf<N>, N, In, M, Seen>
  : [Bounds<N>] extends [never]
    ? Untyped<N, In, M, Seen>
    : undefined extends Bounds<N>
      ? Anything
      : ValueCase<Bounded<Bounds<N>>>;

type Untyped<N, In extends Scope, M extends Mode, Seen> =
  Has<N, `_${"fields" | "mixins" | "keys" | "byKey" | "values" | "unknown" | "tuple" | "items"}`> extends true
    ? TableOf<N, In, M> | ArrayOf<N, In, M, Seen> | OtherCase
    : Anything;

type Named<Name, N, In extends Scope, M extends Mode, Seen> = Name extends keyof Simple
  ? ValueCase<Simple[Name]>
  : Name extends "table" | "object"
    ? TableOf<N, In, M>
    : Name extends "array"
      ? ArrayOf<N, In, M, Seen>
      : Name extends "any"
        ? Untyped<N, In, M, Seen>
        : never;

/** Steps 3 to 8. */
type Output<N, In extends Scope, M extends Mode, Seen> = "_transform" extends keyof N
  ? Piped<Transformed<Accepted<N, In, M, Seen>, N["_transform"]>, N, In, M, Seen>
  : Accepted<N, In, M, Seen>;

/** A transform may give nothing, and then the pipe's own presence rules apply. */
type Piped<C, N, In extends Scope, M extends Mode, Seen> = "_pipe" extends keyof N
  ? MayLack<N["_pipe"], In, "input"> extends true
    ? CasesOf<N["_pipe"], In, M, Seen> | (MayLack<N["_pipe"], In, "output"> extends true ? ValueCase<undefined> : never)
    : Meet<C, CasesOf<N["_pipe"], In, M, Seen>, ChangeOf<N["_pipe"], In>>
  : C;

type TableOf<N, In extends Scope, M extends Mode> =
  Has<N, "_fields" | "_mixins" | "_byKey"> extends true
    ? WithFields<OwnFields<N, In>, N, In, M>
    : "_keys" extends keyof N
      ? WithKeys<Exclude<TypeIn<N["_keys"], In, Mode<"input">>, undefined>, N, In, M>
      : TableCase<Empty, never, RestOf<N, In, M>>;

type WithFields<F, N, In extends Scope, M extends Mode> =
  F extends Fields<infer Known, infer Complete>
    ? TableCase<
        { [K in keyof Known]: FieldType<Known[K], M> | Rewritten<N, In, M> },
        { [K in keyof Known]: FieldLacks<Known[K], M> extends true ? never : K }[keyof Known],
        Complete extends true ? RestOf<N, In, M> | KeptByCall<N, M> : Entry<unknown>
      >
    : never;

type FieldType<Field, M extends Mode> = Field extends Bound<infer S, infer In> ? TypeIn<S, In, M> : never;

type FieldLacks<Field, M extends Mode> = Field extends Bound<infer S, infer In> ? MayLack<S, In, M["view"]> : never;

/** `_byKey` reaches declared fields too, and may change them. */
type Rewritten<N, In extends Scope, M extends Mode> = "_byKey" extends keyof N
  ? [M["view"], true] extends ["output", Alters<ByKeyValues<N>, In>]
    ? TypeIn<ByKeyValues<N>, In, M>
    : never
  : never;

/** A finite choice of keys makes optional fields. */
type WithKeys<Key, N, In extends Scope, M extends Mode> = [Key] extends [string | number]
  ? true extends IsWide<Key>
    ? TableCase<Empty, never, RestOf<N, In, M>>
    : TableCase<
        { [K in Key]: "_values" extends keyof N ? TypeIn<N["_values"], In, M> | undefined : unknown },
        never,
        never
      >
  : TableCase<Empty, never, RestOf<N, In, M>>;

type RestOf<N, In extends Scope, M extends Mode> =
  | ("_byKey" extends keyof N ? { entry: TypeIn<ByKeyValues<N>, In, M> } : never)
  | ("_values" extends keyof N
      ? { entry: TypeIn<N["_values"], In, M> }
      : "keep" extends Get<N, "_unknown">
        ? Entry<unknown>
        : // The keys that will be stripped may hold anything, which an index signature must allow for.
          ["strip", "_byKey", M["view"]] extends [Get<N, "_unknown">, keyof N, "input" | "standing"]
          ? Entry<unknown>
          : never);

/** What the call's `unknown` option lets through. */
type KeptByCall<N, M extends Mode> =
  Has<N, "_unknown" | "_values"> extends true
    ? never
    : "keep" extends M["unknown"]
      ? Entry<unknown>
      : ["strip", "_byKey", M["view"]] extends [M["unknown"], keyof N, "input" | "standing"]
        ? Entry<unknown>
        : never;

type ArrayOf<N, In extends Scope, M extends Mode, Seen> = ArrayCase<
  "_tuple" extends keyof N
    ? { list: TupleOf<N["_tuple"], N, In, M, Seen> }
    : [ItemsKey<N>] extends [never]
      ? unknown
      : { list: ListOf<N, In, M> }
>;

/** The keyword that describes the items, if any. It is `_values` where the type has arrays and no tables. */
type ItemsKey<N> = "_items" extends keyof N
  ? "_items"
  : "array" extends NamesOf<N>
    ? [NamesOf<N> & ("table" | "object" | "any" | "truthy")] extends [never]
      ? "_values" & keyof N
      : never
    : never;

type ListOf<N, In extends Scope, M extends Mode> = [ItemsKey<N>] extends [never]
  ? []
  : TypeIn<Get<N, ItemsKey<N>>, In, M>[];

/** The compiler puts off the positions of a tuple only where they are written out, and recursion needs that. */
type TupleOf<Positions, N, In extends Scope, M extends Mode, Seen> = Positions extends readonly unknown[]
  ? number extends Positions["length"]
    ? unknown[]
    : true extends Has<N, ItemsKey<N>> | MayLack<Positions[number], In, M["view"]>
      ? Spread<Positions, ListOf<N, In, M>, In, M, Seen>
      : Positions extends readonly [infer A]
        ? [TypeIn<A, In, M>]
        : Positions extends readonly [infer A, infer B]
          ? [TypeIn<A, In, M>, TypeIn<B, In, M>]
          : Positions extends readonly [infer A, infer B, infer C]
            ? [TypeIn<A, In, M>, TypeIn<B, In, M>, TypeIn<C, In, M>]
            : Spread<Positions, [], In, M, Seen>
  : unknown[];

/** From the last position back: one is marked `?` only while all after it are. */
type Spread<
  Positions,
  Tail extends unknown[],
  In extends Scope,
  M extends Mode,
  Seen,
  MayEnd = true,
> = Positions extends readonly [...infer Before, infer Last]
  ? [MayEnd, MayLack<Last, In, M["view"]>] extends [true, true]
    ? Spread<Before, [TypeIn<Last, In, M, Seen>?, ...Tail], In, M, Seen>
    : Spread<Before, [TypeIn<Last, In, M, Seen>, ...Tail], In, M, Seen, false>
  : Positions extends readonly []
    ? Tail
    : unknown[];
