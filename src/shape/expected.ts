// The type that `shape` holds a descriptor to. It mirrors what was written, with what may stand at each place, so the
// compiler reports a mistake where it is and an editor offers what fits there. Where no type would say what is wrong, a
// sentence stands in its place, and the error quotes that.

import type { Keyword, keywords } from "../descriptor/keywords.js";
import type { AnyFunction, Has, IsWide, OneOrMany } from "../types/basics.js";
import type { IsReadable, KeywordKey, Scope, WithoutMark } from "../types/spelled.js";
import type {
  Default,
  InNullable,
  InPart,
  IsPlain,
  NoConstructor,
  Outside,
  PartKeyword,
  PlainArguments,
} from "./arguments.js";
import type { Family, FamilyOf, KeywordOf, KeywordsFor, KnownTypeName, OptionsFor } from "./families.js";
import type { KeywordHelp, OptionHelp } from "./help.js";

/** What may stand where `S` does. */
export type Expected<S, In extends Scope = [Outside]> = object extends S
  ? [S, keyof S, string] extends [object, never, S]
    ? KeywordHelp
    : [keyof S, "~keywords"] extends ["~keywords", keyof S]
      ? { [K in keyof S]: Modified<S[K], In> }
      : unknown
  : Form<S, In>;

type Constructor = (abstract new (...args: never[]) => unknown) | BigIntConstructor | SymbolConstructor;

type Form<S, In extends Scope> = S extends string
  ? Name<S>
  : S extends readonly unknown[]
    ? Tuple<S, In>
    : S extends AnyFunction | Constructor
      ? S extends Constructor
        ? NoConstructor
        : S
      : S extends RegExp
        ? "a descriptor; for a pattern, write ['string', {pattern: …}]"
        : S extends object
          ? string extends keyof S
            ? S
            : Has<S, KeywordKey | "~keywords"> extends true
              ? ValueSchema<S, "_type" extends keyof S ? FamilyOf<WithoutMark<OneOrMany<S["_type"]>>> : Family, In>
              : FieldMap<S, In>
          : "a descriptor, such as 'number'; for a constant, write {_const: …}";

type Name<S> = S extends KnownTypeName ? KnownTypeName : IsWide<S> extends true ? S : KnownTypeName;

type Each<List, In extends Scope> = { [K in keyof List]: Expected<List[K], In> };

/** One with no plain name among its keys may be a value schema whose first keyword is being typed. */
type FieldMap<S, In extends Scope> = keyof S extends `_${string}`
  ? { [K in keyof S]: S[K] extends number | boolean ? Unknown<K, "keyword"> : Expected<S[K], In> } & KeywordHelp
  : Each<S, In>;

type Fields<Given, In extends Scope> = Given extends readonly unknown[] | string | number | boolean | AnyFunction | null
  ? "a map from name to descriptor"
  : Each<Given, In>;

type Tuple<S extends readonly unknown[], In extends Scope> = number extends S["length"]
  ? S
  : S[0] extends KnownTypeName
    ? Typed<S, FamilyOf<WithoutMark<S[0]>>, In>
    : readonly [S[0] extends string ? Name<S[0]> : "a type's name; for a list, write ['array', …]", ...unknown[]];

type Typed<S extends readonly unknown[], F extends Family, In extends Scope> = Family extends F
  ? readonly [KnownTypeName, Options<S[1], S, F, In>?, End?]
  : F extends "array"
    ? readonly [KnownTypeName, Content<S[1], Expected<S[1], Within<S[2], In>>>?, Options<S[2], S, F, In>?, End?]
    : F extends "table"
      ? readonly [KnownTypeName, Content<S[1], Fields<S[1], Within<S[2], In>>>?, Options<S[2], S, F, In>?, End?]
      : readonly [KnownTypeName, Options<S[1], S, F, In>?, End?];

/** The scope under a tuple's options. */
type Within<O, Outer extends Scope> = O extends { defs: infer Defs } ? [Defs, ...Outer] : Outer;

type End = "nothing: a tuple ends with its options";

type Content<Given, Usual> = Given extends { min: number } | { max: number } | { unique: true } | { required: false }
  ? "the items or fields; the options come third"
  : Usual;

type Options<O, S, F extends Family, In extends Scope> = O extends string | number | boolean | readonly unknown[] | null
  ? "options in braces; for a choice of types, write {_type: […]}"
  : IsReadable<O> extends true
    ? IsPlain<O, F> extends true
      ? Offered<F>
      : EachOption<O, S, F, In> & Offered<F>
    : O;

type Offered<F extends Family> = Pick<OptionHelp, OptionsFor<F>>;

type EachOption<O, S, F extends Family, Outer extends Scope> = {
  [K in keyof O]: K extends OptionsFor<F>
    ? Argument<KeywordOf<K, F>, O[K], S, F, Outer, Within<O, Outer>>
    : K extends keyof OptionHelp
      ? Misplaced<K, O[K]>
      : Unknown<K, "option">;
};

type ValueSchema<S, F extends Family, Outer extends Scope> = {
  [K in keyof S]: K extends `_${infer Word extends Keyword}`
    ? Word extends KeywordsFor<F>
      ? Argument<Word, S[K], S, F, Outer, "_defs" extends keyof S ? [S["_defs"], ...Outer] : Outer>
      : Misplaced<K, S[K]>
    : K extends "~keywords"
      ? Modified<S[K], Outer>
      : K extends `_${string}`
        ? Unknown<K, "keyword">
        : `a keyword: '${K & (string | number)}' stands beside keywords; put fields under _fields`;
} & OfferedKeywords<F>;

/** What `optional` or `nullable` was given is checked as if it stood in their place. */
type Modified<N, In extends Scope> = N extends { "~written": infer S }
  ? { "~written": Expected<S, N extends { _nullable: true } ? [InNullable, ...In] : In> }
  : unknown extends N
    ? unknown
    : N;

/** Behind a condition, whose result the compiler remembers. */
type OfferedKeywords<F extends Family> = [F] extends [unknown] ? Pick<KeywordHelp, `_${KeywordsFor<F>}`> : never;

type Unknown<Key, What extends string> = `unknown ${What} '${Key & (string | number)}'`;

type Misplaced<Key, Given> = Given extends undefined ? undefined : `'${Key & string}' does not apply to this type`;

/** The argument of a keyword in the descriptor `S`, which stands in the scope `Outer` and opens the scope `In`. */
type Argument<
  K extends Keyword,
  Given,
  S,
  F extends Family,
  Outer extends Scope,
  In extends Scope,
> = K extends "default"
  ? Default<Given, S, Outer>
  :
      | Arguments<Exclude<Given, undefined>, S, F, K extends PartKeyword ? [InPart, ...In] : In>[(typeof keywords)[K]]
      | Extract<Given, undefined>;

/** Indexed by every kind of argument, so a new kind doesn't compile until it is here. */
interface Arguments<Given, S, F extends Family, In extends Scope> extends PlainArguments<Given, S, F, In> {
  descriptor: Expected<Given, In>;
  descriptors: List<Given, In>;
  members: Given extends readonly [] ? "a list with at least one member" : List<Given, In>;
  fields: Fields<Given, In>;
  definitions: Fields<Given, In>;
  pairs: Given extends readonly unknown[] ? { [I in keyof Given]: Pair<Given[I], In> } : "a list of pairs";
}

type List<Given, In extends Scope> = Given extends readonly unknown[] ? Each<Given, In> : "a list of descriptors";

type Pair<Given, In extends Scope> = Given extends readonly unknown[]
  ? 2 extends Given["length"]
    ? Each<Given, In>
    : NoPair
  : NoPair;

type NoPair = "a pair: [key descriptor, value descriptor]";
