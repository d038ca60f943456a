export { extend, fieldsOf, omit, partial, pick, required } from "./derive/calls.js";
export type { DeriveOptions } from "./derive/derivation.js";
export type { Descriptor } from "./descriptor/descriptor.js";
export { createRegistry, type Registry, registry } from "./descriptor/registry.js";
export { inferSchema } from "./infer/infer-schema.js";
export { SchemaError, ValidationError } from "./issues/errors.js";
export type { MessageFacts, Messages } from "./issues/facts.js";
export { closestIssues, type FormatOptions, flattenIssues, formatIssues } from "./issues/format.js";
export type { Issue, IssueCode } from "./issues/issue.js";
export { template } from "./issues/template.js";
export { fromStrict } from "./json-schema/export/strict/from-strict.js";
export { registryToJsonSchema, type ToJsonSchemaOptions, toJsonSchema } from "./json-schema/export/to-json-schema.js";
export { type FromJsonSchemaOptions, fromJsonSchema } from "./json-schema/import/from-json-schema.js";
export type { ImportWarning } from "./json-schema/import/warnings.js";
export type { JsonSchemaDraft } from "./json-schema/names.js";
export { type LintFinding, type LintOptions, lintSchema } from "./lint/lint-schema.js";
export { type DescribeOptions, describe, describeRegistry } from "./reference/describe.js";
export type { DescribedRule, DescribedValue, Description } from "./reference/describe-tree.js";
export { type MarkdownOptions, toMarkdown } from "./reference/markdown/to-markdown.js";
export * from "./shape/index.js";
export * from "./table/index.js";
export type { Infer, InferInput } from "./types/infer.js";
export { type ToTypeScriptOptions, toTypeScript } from "./typescript/to-typescript.js";
export { parseAsync, validateAsync } from "./validate/async.js";
export {
  assertValue,
  checkValue,
  conform,
  isValid,
  type Prepared,
  parse,
  prepare,
  validateTable,
} from "./validate/calls.js";
export type { ValidationResult } from "./validate/judge.js";
export type { Options } from "./validate/options.js";
export {
  type AsyncStandardSchema,
  type StandardSchema,
  type ToStandardSchemaOptions,
  toStandardSchema,
} from "./validate/standard-schema.js";
