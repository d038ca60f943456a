import type { Descriptor } from "../descriptor/descriptor.js";
import type { UnknownPolicy } from "../descriptor/keywords.js";
import type { Issue } from "../issues/issue.js";
import { type ToJsonSchemaOptions, toJsonSchema } from "../json-schema/export/to-json-schema.js";
import type { Input, NamedOr, Output, Typing, Unless } from "../types/calls.js";
import { prepare } from "./calls.js";
import type { Options } from "./options.js";

/** The options of a validation, and the one that a framework can't be relied on to pass to `jsonSchema`. */
export interface ToStandardSchemaOptions extends Options, Pick<ToJsonSchemaOptions, "unrepresentable"> {}

type LibraryOptions = { readonly libraryOptions?: Record<string, unknown> | undefined };

type Convert = (options: LibraryOptions & { readonly target: string }) => Record<string, unknown>;

/** Both `StandardSchemaV1` and `StandardJSONSchemaV1`, spelled out so that their package is no dependency. */
export interface StandardSchema<In = unknown, Out = In> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "plainshape";
    /** For the compiler alone; absent at run time. */
    readonly types?: { readonly input: In; readonly output: Out } | undefined;
    readonly validate: (
      value: unknown,
      options?: LibraryOptions,
    ) => { readonly value: Out; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    readonly jsonSchema: { readonly input: Convert; readonly output: Convert };
  };
}

/** A descriptor as a Standard Schema, which Hono, tRPC and others accept. Throws `SchemaError` now if it is wrong. */
export function toStandardSchema<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(
  schema: S,
  options?: ToStandardSchemaOptions & Typing<Transform, Unknown>,
): StandardSchema<NamedOr<T, Input<S, Transform, Unknown>>, Output<T, S, Transform, Unknown>>;
export function toStandardSchema(schema: Descriptor, options?: ToStandardSchemaOptions): StandardSchema {
  const own = { ...options };
  const prepared = prepare(schema, own);
  const converter =
    (io: "input" | "output"): Convert =>
    ({ target, libraryOptions }) =>
      toJsonSchema(schema, { ...own, ...libraryOptions, io, target: target as ToJsonSchemaOptions["target"] });
  return {
    "~standard": {
      version: 1,
      vendor: "plainshape",
      validate(value, call) {
        const { validate } = call?.libraryOptions ? prepare(schema, { ...own, ...call.libraryOptions }) : prepared;
        const result = validate(value);
        return result.ok ? { value: result.value } : { issues: result.issues };
      },
      jsonSchema: { input: converter("input"), output: converter("output") },
    },
  };
}
