// The compiler works a type out once for each distinct descriptor, and `["string", {max: 80}]` is distinct from the same
// with 81. So the common forms are told at a glance, and reduced to outlines, of which there are few. This is for speed
// alone: whatever is not recognised here is walked step by step, to the same result.
//
// The compiler is slow to compare tuples, so the conditions here don't wrap their operands in them.

import type { TypeName } from "../descriptor/descriptor.js";
import type { AnyFunction, Get, OneOrMany } from "./basics.js";
import type { UsersType } from "./registered.js";
import type { BuiltInTransform, KeywordKey } from "./spelled.js";

/**
 * A table, record, list, union or set of values, by its `Form`. `Content` says what present values are, and `Outline` is
 * a descriptor that may be missing or `null` just when this one may.
 */
export interface Glanced<Form, Content, Outline> {
  "~glanced": [Form, Content, Outline];
}

type Bare = Exclude<TypeName, UsersType | "array" | "table" | "object" | "any">;
type Scalar = Bare | `${Bare}?`;
type List = "array" | "array?";
type Table = "table" | "table?" | "object" | "object?";

type Primitive = string | number | boolean | bigint | null;

type Note = "name" | "doc" | "message" | "secret";

/** The options that don't bear on a type that is named. */
type Inert =
  | ("min" | "max" | "ge" | "gt" | "le" | "lt" | "multipleOf" | "infinite" | "ne" | "refine" | Note)
  | ("minLength" | "maxLength" | "pattern" | "format" | "startsWith" | "endsWith" | "includes")
  | ("minItems" | "maxItems" | "unique" | "minKeys" | "maxKeys" | "compare");

/** The usual arguments of the keywords that do. It makes no difference which of them is given. */
interface Usual {
  default: Primitive | readonly unknown[];
  optional: true;
  nullable: true;
  coerce: true;
  prepare: Exclude<BuiltInTransform, "split">;
}

type UsualOptions = Usual & { required: false };
type UsualKeywords = { [K in keyof Usual as `_${K}`]: Usual[K] };

type Absent<Name> = Name extends `${string}?` ? "never?" : "never";

/** A descriptor of the same type that is quicker to read, or a `Glanced`. */
export type Glance<S> = S extends string
  ? S
  : unknown extends S
    ? S
    : S extends readonly unknown[]
      ? AtTuple<S>
      : AtObject<S, keyof S>;

type AtObject<S, Keys extends keyof S> = undefined extends S[Keys]
  ? S
  : Keys & (KeywordKey | "~keywords" | symbol) extends never
    ? S extends AnyFunction | Primitive | undefined
      ? S
      : keyof S extends never
        ? S
        : Glanced<"table", S, "never">
    : AtKeywords<S, Keys, Pick<UsualKeywords, Keys & keyof UsualKeywords>>;

/** Whether this is an object that has keys, and all of them for certain. */
type IsSettled<T> = T extends object
  ? keyof T extends never
    ? false
    : T extends AnyFunction
      ? false
      : undefined extends T[keyof T]
        ? false
        : true
  : false;

type IsFieldMap<T> = T extends readonly unknown[] ? false : string extends keyof T ? false : IsSettled<T>;

/** The form that a type's name gives, or each of a union of names. */
type FormOf<Name> = Name extends Scalar
  ? "scalar"
  : Name extends List
    ? "list"
    : Name extends Table
      ? "table"
      : "other";

type AtTuple<S> = S extends readonly [infer Head, infer Second]
  ? FormOf<Head> extends "scalar"
    ? Outlined<Head, Second, S>
    : AtContainer<S, FormOf<Head>, Second, Absent<Head>>
  : S extends readonly [infer Head, infer Content, infer Options]
    ? AtContainer<S, FormOf<Head>, Content, Outlined<Absent<Head>, Options, false>>
    : S;

type AtContainer<S, Form, Content, Outline> = false extends Outline
  ? S
  : Only<Form, "list"> extends true
    ? Glanced<"list", Content, Outline>
    : Form | IsFieldMap<Content> extends "table" | true
      ? Glanced<"table", Content, Outline>
      : S;

/** A type's name with those of the options `O` that count, if they are usual ones. */
type Outlined<Name, O, Otherwise> = O extends object
  ? keyof O extends Inert
    ? keyof O extends never
      ? Otherwise
      : Name
    : keyof O extends Inert | keyof UsualOptions
      ? O extends Pick<UsualOptions, keyof O & keyof UsualOptions>
        ? undefined extends O[keyof O & "default"]
          ? Otherwise
          : [Name, Pick<UsualOptions, keyof O & keyof UsualOptions>]
        : Otherwise
      : Otherwise
  : Otherwise;

type Named<Name, Rest> = { _type: Name } & Rest;

type AtKeywords<S, Keys, Rest> = S extends Rest
  ? "_type" extends Keys
    ? AtNamed<S, Get<S, "_type">, Exclude<Keys, `_${Inert}` | keyof UsualKeywords>, Rest>
    : AtNameless<S, Exclude<Keys, `_${Note}` | "_default" | "_optional" | "_nullable">, Rest>
  : S;

/** `Keys` are the keywords that are left. */
type AtNamed<S, Name, Keys, Rest> = Keys | FormOf<OneOrMany<Name>> extends "_type" | "scalar"
  ? Named<Name, Rest>
  : Keys | FormOf<Name> extends "_type" | "_items" | "list"
    ? With<S, "_items", "list", Named<Absent<Name>, Rest>>
    : Keys | FormOf<Name> extends "_type" | "_values" | "table"
      ? With<S, "_values", "record", Named<Absent<Name>, Rest>>
      : Keys | FormOf<Name> | IsFieldMap<Get<S, "_fields">> extends "_type" | "_fields" | "table" | true
        ? With<S, "_fields", "table", Named<Absent<Name>, Rest>>
        : S;

type With<S, Key, Form, Outline> = Key extends keyof S ? Glanced<Form, S[Key], Outline> : S;

type AtNameless<S, Keys, Rest> =
  Only<Keys, "_enum"> extends true
    ? AtValues<S, ItemOf<Get<S, "_enum">>, Rest>
    : Only<Keys, "_const"> extends true
      ? AtValues<S, Get<S, "_const">, Rest>
      : Only<Keys | keyof Rest, "_anyOf"> extends true
        ? AtUnion<S, ItemOf<Get<S, "_anyOf">>>
        : Only<Keys | keyof Rest, "_oneOf"> extends true
          ? AtUnion<S, ItemOf<Get<S, "_oneOf">>>
          : S;

type Only<Keys, Key> = Key extends Keys ? ([Keys] extends [Key] ? true : false) : false;

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : unknown;

type AtValues<S, Values, Rest> = (Values extends Primitive ? true : false) extends true
  ? Glanced<"values", Values, Named<"never", Rest>>
  : S;

type AtUnion<S, Members> = unknown extends Members ? S : Glanced<"union", Members, Members>;
