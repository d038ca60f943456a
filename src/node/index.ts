export { type CheckFileOptions, checkFile } from "./check-file.js";
export type { FileIssue, FileWarning } from "./findings.js";
export { registerPathTypes } from "./path-types.js";
export { type LoadSchemaOptions, loadSchema } from "./schemas/load-schema.js";
export type { SchemaFileError } from "./schemas/schema-file.js";
