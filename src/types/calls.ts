// The types in the signatures of the validation calls.

import type { UnknownPolicy } from "../descriptor/keywords.js";
import type { TypeOf } from "./infer.js";

/** `T`, but never inferred: the type of the variable that takes a result must not pass for one that was named. */
export type AsNamed<T> = [T][T extends unknown ? 0 : never];

/** The type that the caller named, or else `Inferred`. */
export type NamedOr<T, Inferred> = [T] extends [never] ? Inferred : AsNamed<T>;

/** The default of an option's type parameter. Once a type is named nothing is inferred, so `All` must be let in. */
export type Unless<T, Usual, All> = [T] extends [never] ? Usual : All;

/** The options that bear on a call's types. */
export interface Typing<Transform, Unknown> {
  transform?: Transform | undefined;
  unknown?: Unknown | undefined;
}

/** Options that name `text`. In a variable, `true` has become `boolean`. */
export interface MayBeText {
  text: boolean;
}

/** An option that is given as `undefined` has its usual value. */
type Or<Option, Usual> = [Option] extends [never] ? Usual : Option;

type ViewFor<Transform, Usual> = Transform extends false ? "standing" : Usual;

/** What a call gives back. */
export type Output<T, S, Transform, Unknown extends UnknownPolicy> = NamedOr<
  T,
  TypeOf<S, ViewFor<Or<Transform, true>, "output">, Or<Unknown, "reject">>
>;

/** What a call accepts. */
export type Input<S, Transform, Unknown extends UnknownPolicy> = TypeOf<
  S,
  ViewFor<Or<Transform, true>, "input">,
  Or<Unknown, "reject">
>;
