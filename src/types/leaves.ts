// What type names, constants and guards say of a value, without a look at any other descriptor.

import type { FormatName } from "../descriptor/formats.js";
import type { OneOrMany, WithoutAny, Writable } from "./basics.js";
import type { ValueCase } from "./cases.js";
import type { LookedUp, RegisteredTypes } from "./registered.js";

/** The present values of the types that have no children. */
export interface Simple extends Record<FormatName, string> {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  bigint: bigint;
  symbol: symbol;
  null: null;
  nil: null;
  function: (...args: never[]) => unknown;
  callable: (...args: never[]) => unknown;
  thread: Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>;
  userdata: object;
  Date: Date;
  true: true;
  false: false;
  truthy: NonNullable<unknown>;
  /** NaN has no type but `number`. */
  falsy: false | number | 0n | "" | null;
}

/** What `_const`, `_enum` and a type guard under `_check` allow. */
export type Pinned<N> = ValueCase<
  ("_const" extends keyof N ? Writable<WithoutAny<N["_const"]>> : unknown) &
    ("_enum" extends keyof N ? Writable<WithoutAny<OneOrMany<N["_enum"]>>> : unknown) &
    ("_check" extends keyof N ? Guarded<LookedUp<N["_check"], RegisteredTypes>> : unknown)
>;

// biome-ignore lint/suspicious/noExplicitAny: no other parameter type matches every guard
type Guarded<Check> = Check extends (value: any) => value is infer T ? Exclude<WithoutAny<T>, undefined> : unknown;

/** What a bound with no `_type` beside it allows. */
export type Bounded<Limit> = Limit extends number | bigint ? number | bigint : string;
