import { statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Descriptor } from "../../descriptor/descriptor.js";
import { type FromJsonSchemaOptions, importJsonSchema } from "../../json-schema/import/from-json-schema.js";
import { OtherDocumentError } from "../../json-schema/import/spot.js";
import { getEntry } from "../../values/entries.js";
import { isTable } from "../../values/kinds.js";
import type { SchemaFile, SchemaFiles } from "./schema-file.js";

/** Whether a file's content says that it is a JSON Schema. */
export function isJsonSchema(value: unknown): boolean {
  const uri = isTable(value) && getEntry(value, "$schema");
  return typeof uri === "string" && /^https?:\/\/(?:www\.)?json-schema\.org\//i.test(uri);
}

/** Advice for content that looks like a JSON Schema and was read as a descriptor; `undefined` for any other. */
export function jsonSchemaAdvice(value: unknown): string | undefined {
  if (!isTable(value) || isJsonSchema(value)) return undefined;
  const has = (key: string): boolean => Object.hasOwn(value, key);
  const isTyped = (value.type === "object" && has("properties")) || (value.type === "array" && has("items"));
  if (!isTyped && !has("$ref") && !has("$defs")) return undefined;
  return 'if this is a JSON Schema, give it a "$schema" such as "https://json-schema.org/draft/2020-12/schema"';
}

/** Imports a JSON Schema file, with the local files that its references reach. */
export function importFile(file: SchemaFile, files: SchemaFiles, options: FromJsonSchemaOptions = {}): Descriptor {
  const others = new Map<string, SchemaFile>();
  const lookUp = (uri: string): unknown => {
    const path = localFile(uri);
    if (path !== undefined) others.set(uri, files.open(file.nameFor(path)));
    return others.get(uri)?.value;
  };
  return file.blaming(() => {
    try {
      return importJsonSchema(file.value, options, { base: pathToFileURL(file.realPath).href, lookUp });
    } catch (error) {
      if (!(error instanceof OtherDocumentError)) throw error;
      throw others.get(error.document)?.error(error.problem, error.path) ?? error;
    }
  });
}

function localFile(uri: string): string | undefined {
  // With a host, Windows would go to the network for it.
  if (!/^file:\/\/\/(?![/\\])/.test(uri)) return undefined;
  try {
    const path = fileURLToPath(uri);
    return statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}
