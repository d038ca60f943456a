import type { AnyFunction, Get, Has, OneOrMany, Result } from "./basics.js";
import type { Glance, Glanced } from "./glance.js";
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

/** Which values a type describes: those given back, those accepted, or those accepted under `transform: false`. */
export type View = "output" | "input" | "standing";

/** Whether the value may be missing. */
export type MayLack<S, In extends Scope, V extends View> = true extends GlancedLacks<Glance<S>, In, V> ? true : false;

type GlancedLacks<G, In extends Scope, V extends View> =
  G extends Glanced<unknown, unknown, infer Outline>
    ? MayLack<Outline, In, V> | false
    : Lacks<Spelled<G>, In, V, never>;

type Lacks<N, Outer extends Scope, V extends View, Seen> = N extends unknown
  ? V extends "output"
    ? [IsFilled<N>, PreparesFreely<N>] extends [true, false]
      ? false
      : Passes<N, Enter<N, Outer>, V, Seen>
    : Has<N, "_default" | "_defaultFrom" | (V extends "input" ? "_catch" : never)> extends true
      ? true
      : Passes<N, Enter<N, Outer>, V, Seen>
  : never;

type Produced<Source> = Source extends AnyFunction ? Result<Source> : Source;

type IsFilled<N> = "_default" extends keyof N ? (undefined extends Produced<N["_default"]> ? false : true) : false;

type Passes<N, In extends Scope, V extends View, Seen> =
  | MayBe<N, "_optional">
  | HasForeignName<N>
  | (Extract<OneOrMany<Get<N, "_type">>, `${string}?`> | Extract<NamesOf<N>, "nil" | "falsy"> extends never
      ? false
      : true)
  | MemberLacks<OneOrMany<Get<N, "_anyOf" | "_oneOf">>, In, V, Seen>
  | TargetLacks<Get<N, "_ref">, In, V, Seen>;

type MemberLacks<Member, In extends Scope, V extends View, Seen> = [Member] extends [never]
  ? false
  : Lacks<Spelled<Member>, In, V, Seen>;

type TargetLacks<Name, In extends Scope, V extends View, Seen> = Name extends unknown
  ? Target<Name, In, Seen> extends Bound<infer S, infer Home>
    ? Lacks<Spelled<S>, Home, V, Seen | Name>
    : never
  : never;
