// What coercion, `_prepare`, `_transform` and `_catch` make of a value's cases.

import type { AnyFunction, OneOrMany, Result, WithoutAny, Writable } from "./basics.js";
import type { Anything, ArrayCase, ValueCase } from "./cases.js";
import type { LookedUp, RegisteredTransforms } from "./registered.js";
import type { MayBe, TextTransform } from "./spelled.js";

/** What `_catch` gives. */
export type Fallback<Source> = Source extends AnyFunction ? WithoutAny<Result<Source>> : Writable<WithoutAny<Source>>;

type AnyText<C> = C extends ValueCase<infer T> ? ValueCase<T extends string ? string : T> : C;

/** The cases that the built-in transforms under `_prepare` can turn into `C`. */
export type Unprepared<N, C> = "_prepare" extends keyof N
  ? AnyText<C> | ("split" extends OneOrMany<N["_prepare"]> ? ValueCase<string> : never)
  : C;

/** The cases that `_coerce`, if it is there, can turn into `C`. */
export type Coerced<N, C> =
  MayBe<N, "_coerce"> extends true ? C | (C extends ValueCase<infer T> ? ValueCase<Coercible<T>> : never) : C;

type Coercible<T> = T extends string ? number | boolean : T extends number | bigint | boolean | Date ? string : never;

type Split<C> = C extends ValueCase<infer T> ? (T extends string ? ArrayCase<{ list: string[] }> : ValueCase<T>) : C;

/** The cases after `_transform`. */
export type Transformed<C, Written> = Applied<C, LookedUp<Written, RegisteredTransforms>>;

type Applied<C, Transform> = Transform extends AnyFunction
  ? ValueCase<WithoutAny<Result<Transform>>>
  : Transform extends TextTransform
    ? AnyText<C>
    : Transform extends "split"
      ? Split<C>
      : Transform extends readonly [infer First, ...infer Rest]
        ? Transformed<Transformed<C, First>, Rest>
        : Transform extends readonly []
          ? C
          : Anything;

type Scalar = string | number | bigint | boolean | Date;

/** What the option `text` accepts for a `T`: also text for any scalar, and a lone scalar for a list of them. */
export type OrText<T> = T extends string
  ? T
  : T extends Scalar
    ? T | string
    : T extends readonly unknown[]
      ? OrTextList<T> | OrText<Extract<T[number], Scalar>>
      : T extends Record<string, unknown>
        ? { [K in keyof T]: OrText<T[K]> }
        : T;

/** The compiler puts off the items only where the list is written out, and recursion needs that. */
type OrTextList<T extends readonly unknown[]> = T[number][] extends T
  ? OrText<T[number]>[]
  : { [K in keyof T]: OrText<T[K]> };
