// Which keywords go with which types.

import type { TypeName } from "../descriptor/descriptor.js";
import type { FormatName } from "../descriptor/formats.js";
import type { Keyword } from "../descriptor/keywords.js";
import type { UsersType } from "../types/registered.js";

/** A group of types that take the same keywords. */
export type Family = "string" | "number" | "Date" | "array" | "table" | "other";

type BuiltIn = Exclude<TypeName, UsersType>;

type Bare = BuiltIn | (UsersType & string);

/** What may stand as a type. Errors show this name. */
export type KnownTypeName = Bare | `${Bare}?`;

/** The family of a type's name. One that the compiler can't see into may be of any. */
export type FamilyOf<Name> =
  Name extends Exclude<BuiltIn, "any" | "truthy" | "falsy">
    ? Name extends "string" | FormatName
      ? "string"
      : Name extends "number" | "integer" | "bigint"
        ? "number"
        : Name extends "Date" | "userdata"
          ? "Date"
          : Name extends "table" | "object"
            ? "table"
            : Name extends "array"
              ? "array"
              : "other"
    : Family;

type Bound = "ge" | "gt" | "le" | "lt";

interface OwnKeywords {
  string: Bound | "minLength" | "maxLength" | "pattern" | "format" | "startsWith" | "endsWith" | "includes";
  number: Bound | "multipleOf" | "infinite";
  Date: Bound;
  array: "minItems" | "maxItems" | "tuple" | "items" | "values" | "unique" | "contains" | "minContains" | "maxContains";
  table: "minKeys" | "maxKeys" | "fields" | "keys" | "byKey" | "values" | "unknown" | "mixins" | "compare";
  other: never;
}

/** The keywords that apply to a family, or to any of several. One that no family lists applies to all. */
export type KeywordsFor<F extends Family> = F extends unknown
  ? OwnKeywords[F] | Exclude<Keyword, OwnKeywords[Family]>
  : never;

/** The keyword that `min` and `max` are read like. There is none where a type may be of several families. */
type LimitOf<F extends Family> = Family extends F
  ? never
  : { string: "minLength"; number: "ge"; Date: "ge"; array: "minItems"; table: "minKeys"; other: never }[F];

/** The options of a tuple, which has said its type and its items or fields already. */
export type OptionsFor<F extends Family> = [F] extends ["array"]
  ? Besides<F, "items">
  : [F] extends ["table"]
    ? Besides<F, "fields">
    : Besides<F, never>;

type Besides<F extends Family, Content> =
  Exclude<KeywordsFor<F>, "type" | Content> | "required" | ([LimitOf<F>] extends [never] ? never : "min" | "max");

/** The keyword whose argument an option takes. */
export type KeywordOf<Option, F extends Family> = Option extends "required"
  ? "optional"
  : Option extends Keyword
    ? Option
    : LimitOf<F>;
