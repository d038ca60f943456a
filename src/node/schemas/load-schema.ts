import type { Descriptor } from "../../descriptor/descriptor.js";
import { type Names, namesOf, type Registry } from "../../descriptor/registry.js";
import { bareName } from "../../descriptor/type-names.js";
import { getEntry } from "../../values/entries.js";
import { isTable } from "../../values/kinds.js";
import type { FileWarning } from "../findings.js";
import { emitFirstWarning } from "../findings.js";
import { toPath } from "../system.js";
import { importFile, isJsonSchema, jsonSchemaAdvice } from "./json-schema-file.js";
import { Linker } from "./linker.js";
import { type SchemaFile, SchemaFileError, SchemaFiles } from "./schema-file.js";

export interface LoadSchemaOptions {
  /** Where names are looked up. Default: the shared `registry`. */
  registry?: Registry | undefined;
  /** Default: the first warning goes to `process.emitWarning`. */
  onWarning?: ((warning: FileWarning) => void) | undefined;
}

const PATH_OR_URL = /[/\\]|\.(?:jsonc?|ya?ml)$|^[a-z][a-z\d+.-]*:/i;

function descriptorOf(file: SchemaFile, files: SchemaFiles, names: Names): unknown {
  const { value } = file;
  if (isJsonSchema(value)) return importFile(file, files);
  if (!isTable(value)) return value;
  const hint = getEntry(value, "$schema");
  if (typeof hint !== "string") return value;
  // `"$schema": "string?"` describes a field of that name.
  const type = bareName(hint);
  if (!PATH_OR_URL.test(hint) || names.has(type)) return value;
  const { $schema: _, ...descriptor } = value;
  return descriptor;
}

/** `loadSchema`, for a caller that wants to know which files were read. */
export function loadFrom(files: SchemaFiles, path: string, registry?: Registry): Descriptor {
  const names = namesOf(registry);
  const root = files.open(path);
  try {
    return new Linker(files, names, (file) => descriptorOf(file, files, names)).link(root);
  } catch (error) {
    const advice = jsonSchemaAdvice(root.value);
    if (advice && error instanceof SchemaFileError) error.message += `; ${advice}`;
    throw error;
  }
}

/** A checked, self-contained descriptor from a JSON, YAML or JSON Schema file and the local files that it refers to. */
export function loadSchema(pathOrUrl: string | URL, options?: LoadSchemaOptions): Descriptor {
  return loadFrom(new SchemaFiles(options?.onWarning ?? emitFirstWarning()), toPath(pathOrUrl), options?.registry);
}
