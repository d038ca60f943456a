import type { Descriptor } from "../descriptor/descriptor.js";
import { Names, namesOf } from "../descriptor/registry.js";
import { SchemaError } from "../issues/errors.js";
import { issueLine } from "../issues/format.js";
import type { FileWarning } from "../node/findings.js";
import { placeOf } from "../node/findings.js";
import { registerPathTypes } from "../node/path-types.js";
import { isJsonSchema, jsonSchemaAdvice } from "../node/schemas/json-schema-file.js";
import { loadFrom } from "../node/schemas/load-schema.js";
import type { SchemaFile } from "../node/schemas/schema-file.js";
import { SchemaFileError, SchemaFiles } from "../node/schemas/schema-file.js";
import { type Arguments, type Option, Status } from "./command.js";
import type { Output } from "./output.js";
import { loadPlugins } from "./plugins.js";

export const PLUGIN: Option = { takes: "FILE", help: "a module that registers names; may be repeated" };

/** Gives `load` the files of a schema, and shows their warnings afterwards. */
export async function withSchemaFiles<T>(args: Arguments, output: Output, load: (files: SchemaFiles) => T): Promise<T> {
  const warnings: FileWarning[] = [];
  const loaded = load(new SchemaFiles((warning) => warnings.push(warning)));
  if (args.values.has("quiet")) return loaded;
  for (const warning of warnings) await output.note(`${placeOf(warning)} warning: ${issueLine(warning)}`);
  return loaded;
}

/** The schema that the first operand names, read with the plugins' names and the path types. */
export async function schemaOf(args: Arguments, output: Output): Promise<{ schema: Descriptor; files: SchemaFiles }> {
  await loadPlugins(args.values.get("plugin") ?? []);
  addPathTypes(namesOf());
  return withSchemaFiles(args, output, (files) => ({ schema: loadFrom(files, args.operands[0]), files }));
}

/** Speaks up if a file that was read as a descriptor looks like a JSON Schema. */
export async function adviseOn(file: SchemaFile, output: Output): Promise<void> {
  const advice = jsonSchemaAdvice(file.value);
  if (advice) await output.complain(`${file.name}: ${advice}`);
}

/** Runs a command that prints what `convert` makes of its schema. */
export async function printFromSchema(
  args: Arguments,
  output: Output,
  convert: (schema: Descriptor) => string,
): Promise<Status> {
  const { schema, files } = await schemaOf(args, output);
  const [root, ...others] = files.byRealPath.values();
  try {
    output.write(convert(schema));
    await adviseOn(root, output);
    return Status.Valid;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    // Once a schema is joined or imported, its paths are no longer those of the file.
    const isAsWritten = others.length === 0 && !isJsonSchema(root.value);
    throw isAsWritten ? root.error(error.reason, error.path) : new SchemaFileError(error.reason, error.path, root.name);
  }
}

/** A plugin that has its own meaning for one of the names, such as `link`, keeps it. */
function addPathTypes(names: Names): void {
  const own = new Names();
  registerPathTypes(own);
  for (const [type, { fn, template }] of own.predicates) {
    if (!names.has(type)) names.register(type, fn, template);
  }
}
