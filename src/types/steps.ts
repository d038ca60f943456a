// The keywords that apply further descriptors to the same value, as a list in the order they run.

import type { Get, Has } from "./basics.js";
import type { View } from "./presence.js";

/** One such keyword, or one part of `_allOf`. */
export type Step<Kind, Argument> = [kind: Kind, argument: Argument];

type StepFor<N, Key, Kind> = Key extends keyof N ? [Step<Kind, N[Key]>] : [];

type PartSteps<Parts> = Parts extends readonly [infer First, ...infer Rest]
  ? [Step<"part", First>, ...PartSteps<Rest>]
  : Parts extends readonly []
    ? []
    : [Step<"part", string>];

/** The steps of the keywords `N`. */
export type StepsOf<N, V extends View> = [
  ...StepFor<N, "_ref", "ref">,
  ...("_allOf" extends keyof N ? PartSteps<N["_allOf"]> : []),
  ...StepFor<N, "_anyOf", "union">,
  ...StepFor<N, "_oneOf", "union">,
  ...(Has<N, "_then" | "_else"> extends true ? [Step<"branch", Get<N, "_then" | "_else">>] : []),
  ...("_transform" extends keyof N ? [] : StepFor<N, "_pipe", V extends "standing" ? "skipped" : "part">),
];
