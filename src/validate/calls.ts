import type { Descriptor } from "../descriptor/descriptor.js";
import type { UnknownPolicy } from "../descriptor/keywords.js";
import type { Plan } from "../interpreter/planning/plan.js";
import { planFor, textPlanFor } from "../interpreter/start.js";
import { ValidationError } from "../issues/errors.js";
import { issueLines } from "../issues/format.js";
import type { Input, MayBeText, NamedOr, Output, Typing, Unless } from "../types/calls.js";
import type { Infer } from "../types/infer.js";
import type { Guard, IfNarrowable, IsExact, IsSure, Narrowed } from "../types/narrowing.js";
import { INVALID, outputOf, resultOf, type ValidationResult, valueOrThrow } from "./judge.js";
import { type Options, settingsOf } from "./options.js";
import { blameCaller } from "./stack.js";

/** The plan that a call with these options walks. */
export function planOf(schema: Descriptor, options: Options | undefined): Plan {
  return (options?.text ? textPlanFor : planFor)(schema, options?.registry);
}

/** Checks any value against any descriptor, and gives the output or the issues. */
export function validateTable<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(
  data: unknown,
  schema: S,
  options?: Options & Typing<Transform, Unknown>,
): ValidationResult<Output<T, S, Transform, Unknown>>;
export function validateTable(data: unknown, schema: Descriptor, options?: Options): ValidationResult<unknown> {
  return resultOf(planOf(schema, options), data, settingsOf(options));
}

/** The verdict of `validateTable` on text. It narrows nothing, since the data passes by what it is read as. */
export function isValid(data: unknown, schema: Descriptor, options: Options & MayBeText): boolean;
/** The verdict of `validateTable`, without the cost of its issues. */
export function isValid<
  Data,
  const S extends Descriptor,
  Transform extends boolean = true,
  Unknown extends UnknownPolicy = "reject",
>(
  this: IfNarrowable<Data, Input<S, Transform, Unknown>, IsSure<S>>,
  data: Data | Narrowed<Data, Input<S, Transform, Unknown>, IsExact<S>>,
  schema: S,
  options?: Options & Typing<Transform, Unknown>,
): data is Narrowed<Data, Input<S, Transform, Unknown>, IsExact<S>>;
export function isValid(data: unknown, schema: Descriptor, options?: Options): boolean;
export function isValid(data: unknown, schema: Descriptor, options?: Options): boolean {
  return outputOf(planOf(schema, options), data, settingsOf(options)) !== INVALID;
}

/** The output, or throws `ValidationError`. */
export function parse<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(data: unknown, schema: S, options?: Options & Typing<Transform, Unknown>): Output<T, S, Transform, Unknown>;
export function parse(data: unknown, schema: Descriptor, options?: Options): unknown {
  return valueOrThrow(validateTable(data, schema, options), options);
}

/** The output, or `undefined` if the data is invalid. */
export function conform<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(
  data: unknown,
  schema: S,
  options?: Options & Typing<Transform, Unknown>,
): Output<T, S, Transform, Unknown> | undefined;
export function conform(data: unknown, schema: Descriptor, options?: Options): unknown {
  const output = outputOf(planOf(schema, options), data, settingsOf(options));
  return output === INVALID ? undefined : output;
}

/** `undefined` if the value is valid, or else its first issue as text with its path. */
export function checkValue(value: unknown, schema: Descriptor, options?: Options): string | undefined {
  const result = validateTable(value, schema, { ...options, maxIssues: 1 });
  return result.ok ? undefined : issueLines(result.issues, "", options).join("\n");
}

/** The output, or throws a `ValidationError` whose text starts with `name` and whose stack starts `level` callers up. */
export function assertValue<T = never, const S extends Descriptor = Descriptor>(
  name: string,
  value: unknown,
  schema: S,
  level?: number,
): NamedOr<T, Infer<S>>;
export function assertValue(name: string, value: unknown, schema: Descriptor, level = 1): unknown {
  const result = validateTable(value, schema);
  if (result.ok) return result.value;
  throw blameCaller(new ValidationError(result.issues, name, result.truncated), assertValue, level);
}

/** The calls of one descriptor. */
// biome-ignore lint/suspicious/noExplicitAny: only `any` lets a `Prepared<User>` variable hold a guard of any input
export interface Prepared<Out = unknown, In = any> {
  is: Guard<In>;
  validate(data: unknown): ValidationResult<Out>;
  parse(data: unknown): Out;
}

/** Checks a descriptor now, and binds the calls to it for text, which `is` doesn't narrow. */
export function prepare<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(
  schema: S,
  options: Options & Typing<Transform, Unknown> & MayBeText,
): Prepared<Output<T, S, Transform, Unknown>, unknown>;
/** Checks a descriptor now, and binds the calls to it. */
export function prepare<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(
  schema: S,
  options?: Options & Typing<Transform, Unknown>,
): Prepared<Output<T, S, Transform, Unknown>, Input<S, Transform, Unknown>>;
export function prepare(schema: Descriptor, options?: Options): Prepared {
  const plan = planOf(schema, options);
  const settings = settingsOf(options);
  return {
    is: ((data: unknown) => outputOf(plan, data, settings) !== INVALID) as Guard<unknown>,
    validate: (data) => resultOf(plan, data, settings),
    parse: (data) => valueOrThrow(resultOf(plan, data, settings), settings),
  };
}
