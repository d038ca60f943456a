// Small tools on types that know nothing of descriptors.

export type Empty = Record<never, never>;

export type AnyFunction = (...args: never[]) => unknown;

/** What a descriptor's function gives. A promise is never an output: the async calls await it, and the others throw. */
export type Result<F extends AnyFunction> = Awaited<ReturnType<F>>;

/** The first test spares other types the second, which is slow. */
export type IsAny<T> = unknown extends T ? (0 extends 1 & T ? true : false) : false;

/** The type under a key, or `never`. */
export type Get<T, K> = K extends keyof T ? T[K] : never;

/** Whether `T` has any of the keys. */
export type Has<T, K> = [K & keyof T] extends [never] ? false : true;

/** `A` with the entries of `B` laid over it. Behind a condition, so that the result doesn't bear this name. */
export type Overlay<A, B> = [A] extends [unknown]
  ? { [K in keyof (A & B)]: K extends keyof B ? B[K] : Get<A, K> }
  : never;

/** The members of a list, or the one value that stands for a list of one. */
export type OneOrMany<T> = T extends readonly (infer Item)[] ? Item : T;

/** Whether `T` has more than one member. */
export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** Whether `T` stands for endless keys, as `string` and `` `a${string}` `` do. */
export type IsWide<T> = T extends PropertyKey ? (Empty extends Record<T, 0> ? true : false) : false;

/** The objects whose insides are not data. */
type Opaque = AnyFunction | Date | RegExp | Error | { readonly [Symbol.toStringTag]: string };

/** A constant as the data holds it: not read-only. */
export type Writable<T> = T extends Opaque ? T : T extends object ? { -readonly [K in keyof T]: Writable<T[K]> } : T;

/** Arrays, and objects as literals make them. Instances of classes and interfaces are their author's business. */
type Plain = readonly unknown[] | Record<string, unknown>;

type Inside<T> = T extends readonly unknown[] ? T[number] : T extends Plain ? T[keyof T] : never;

type HoldsAny<T, Levels extends 0[] = []> =
  IsAny<T> extends true
    ? true
    : [T] extends [never]
      ? false
      : Levels["length"] extends 6
        ? false
        : HoldsAny<Inside<T>, [...Levels, 0]>;

/** `T` with `unknown` for each `any`, which a function gives back when its parameter has no annotation. */
export type WithoutAny<T> =
  IsAny<T> extends true
    ? unknown
    : T extends Plain
      ? HoldsAny<T> extends true
        ? { [K in keyof T]: WithoutAny<T[K]> }
        : T
      : T;
