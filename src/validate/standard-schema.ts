import type { Descriptor } from "../descriptor/descriptor.js";
import type { UnknownPolicy } from "../descriptor/keywords.js";
import { closestIssues } from "../issues/format.js";
import type { Issue } from "../issues/issue.js";
import { choose, exportSettingsOf, type ToJsonSchemaOptions } from "../json-schema/export/options.js";
import { fromStrict } from "../json-schema/export/strict/from-strict.js";
import { exportWith } from "../json-schema/export/to-json-schema.js";
import type { Input, NamedOr, Output, Typing, Unless } from "../types/calls.js";
import type { OrText } from "../types/conversions.js";
import { validateAsync } from "./async.js";
import { prepare } from "./calls.js";
import type { ValidationResult } from "./judge.js";
import type { Options } from "./options.js";

/** The options of a validation, and those of `jsonSchema` that a framework can't be relied on to pass. */
export interface ToStandardSchemaOptions extends Options, Pick<ToJsonSchemaOptions, "unrepresentable" | "strict"> {}

type LibraryOptions = { readonly libraryOptions?: Record<string, unknown> | undefined };

type Convert = (options: LibraryOptions & { readonly target: string }) => Record<string, unknown>;

type Outcome<Out> = { readonly value: Out; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Both `StandardSchemaV1` and `StandardJSONSchemaV1`, spelled out so that their package is no dependency. */
interface Standard<In, Out, Result> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "plainshape";
    /** For the compiler alone; absent at run time. */
    readonly types?: { readonly input: In; readonly output: Out } | undefined;
    readonly validate: (value: unknown, options?: LibraryOptions) => Result;
    readonly jsonSchema: { readonly input: Convert; readonly output: Convert };
  };
}

/** A Standard Schema whose `validate` answers at once. */
export interface StandardSchema<In = unknown, Out = In> extends Standard<In, Out, Outcome<Out>> {}

/** A Standard Schema whose `validate` awaits the descriptor's functions. */
export interface AsyncStandardSchema<In = unknown, Out = In> extends Standard<In, Out, Promise<Outcome<Out>>> {}

/** What a typed client may send. */
type Sent<In, Text> = true extends Text ? OrText<In> : In;

const outcomeOf = (result: ValidationResult<unknown>): Outcome<unknown> =>
  result.ok ? { value: result.value } : { issues: closestIssues(result.issues) };

/** A library asks for a schema to show, and may give up on all of them if one throws. So it gets the plain rules. */
function converter(schema: Descriptor, own: ToStandardSchemaOptions, io: "input" | "output"): Convert {
  return ({ target, libraryOptions }) => {
    const options = { components: false, ...own, ...libraryOptions, io, target } as ToJsonSchemaOptions;
    options.unrepresentable ??= "plain";
    if (io === "output") options.strict = false;
    const settings = exportSettingsOf(options);
    // The definitions of both sides end up in one OpenAPI document, where one would replace the other.
    return exportWith(target === "openapi-3.0" ? { ...settings, namedSide: "input" } : settings, schema, options);
  };
}

/** A descriptor as a Standard Schema whose `validate` gives a promise, for descriptors with asynchronous functions. */
export function toStandardSchema<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
  Text extends boolean = Unless<T, false, boolean>,
>(
  schema: S,
  options: ToStandardSchemaOptions & Typing<Transform, Unknown> & { async: true; text?: Text | undefined },
): AsyncStandardSchema<NamedOr<T, Sent<Input<S, Transform, Unknown>, Text>>, Output<T, S, Transform, Unknown>>;
/** A descriptor as a Standard Schema, which Hono, tRPC and others accept. Throws `SchemaError` now if it is wrong. */
export function toStandardSchema<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
  Text extends boolean = Unless<T, false, boolean>,
>(
  schema: S,
  options?: ToStandardSchemaOptions &
    Typing<Transform, Unknown> & { async?: false | undefined; text?: Text | undefined },
): StandardSchema<NamedOr<T, Sent<Input<S, Transform, Unknown>, Text>>, Output<T, S, Transform, Unknown>>;
export function toStandardSchema(
  schema: Descriptor,
  options?: ToStandardSchemaOptions & { async?: boolean | undefined },
): Standard<unknown, unknown, unknown> {
  const own = { ...options };
  const prepared = prepare(schema, own);
  const isAsync = choose("async", own.async, [false, true]);
  const jsonSchema = { input: converter(schema, own, "input"), output: converter(schema, own, "output") };
  // A descriptor that has no strict form is as wrong as any other, and shouldn't wait for the first call to say so.
  if (own.strict) jsonSchema.input({ target: "draft-2020-12" });
  function validate(value: unknown, call?: LibraryOptions): unknown {
    const given = call?.libraryOptions ? { ...own, ...call.libraryOptions } : own;
    const data = given.strict ? fromStrict(value, schema, given) : value;
    if (isAsync) return validateAsync(data, schema, given).then(outcomeOf);
    return outcomeOf((given === own ? prepared : prepare(schema, given)).validate(data));
  }
  return { "~standard": { version: 1, vendor: "plainshape", validate, jsonSchema } };
}
