import type { UnknownPolicy } from "../descriptor/keywords.js";
import type { AnyFunction, IsAny, IsWide } from "./basics.js";
import type { View } from "./presence.js";
import type { Mode, TypeIn } from "./walk.js";

/** The type of what validating with `S` gives back. */
export type Infer<S> = TypeOf<S, "output", "reject">;

/** The type of what `S` accepts: a defaulted field may be missing, and a coerced one may be text. */
export type InferInput<S> = TypeOf<S, "input", "reject">;

export type TypeOf<S, V extends View, Unknown extends UnknownPolicy> =
  IsWidened<S> extends true ? unknown : V extends View ? TypeIn<S, [], Mode<V, Unknown>> : never;

/** Whether a descriptor has lost all its literals, as imported JSON has. Looks a level at a time, so mostly at one. */
export type IsWidened<Level, Found = false, Depth extends 0[] = []> =
  IsAny<Level> extends true
    ? Depth extends []
      ? true
      : false
    : [Level] extends [never]
      ? Found
      : true extends IsName<Level>
        ? false
        : true extends IsLiteral<Level>
          ? false
          : Depth["length"] extends 12
            ? true
            : IsWidened<Below<Level>, string extends Extract<Level, string> ? true : Found, [...Depth, 0]>;

/** The usual literal, and the quickest to find. */
type IsName<T> = T extends string ? IsLiteral<T> : false;

type IsLiteral<T> = T extends AnyFunction
  ? true
  : T extends string | number
    ? IsWide<T> extends true
      ? false
      : true
    : T extends readonly unknown[]
      ? number extends T["length"]
        ? false
        : true
      : false;

type Below<T> = T extends readonly unknown[] ? T[number] : T extends object ? T[keyof T] : never;
