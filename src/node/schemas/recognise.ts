// What a file's content says about its kind.

import { openApiDraft } from "../../json-schema/import/openapi.js";
import { jsonTypes } from "../../json-schema/names.js";
import { getEntry } from "../../values/entries.js";
import { isTable } from "../../values/kinds.js";

const PATH_OR_URL = /[/\\]|\.(?:jsonc?|ya?ml|toml)(?:#|$)|^[a-z][a-z\d+.-]*:/i;

/** Keys that data and descriptors seldom have at their root. */
const KEYWORDS =
  /^(?:\$id|\$ref|\$defs|definitions|(?:pattern|additional)Properties|properties|(?:all|any|one)Of|enum|const|pattern|required|m(?:in|ax)(?:imum|Length|Items))$/;

/** The text under a key of a file's root, if that is a table and has one. */
export function rootText(value: unknown, key: string): string | undefined {
  const text = isTable(value) && getEntry(value, key);
  return typeof text === "string" ? text : undefined;
}

/** The root's `$schema` if it is a path or URL. `"$schema": "string?"` describes a field of that name. */
export function schemaHintOf(value: unknown): string | undefined {
  const hint = rootText(value, "$schema");
  return hint !== undefined && PATH_OR_URL.test(hint) ? hint : undefined;
}

/** Whether the content says that it is a JSON Schema, or an OpenAPI document with such schemas inside. */
export function isJsonSchema(value: unknown): boolean {
  if (/^https?:\/\/(?:www\.)?json-schema\.org\//i.test(rootText(value, "$schema") ?? "")) return true;
  return openApiDraft(value) !== undefined;
}

/** Whether the content could be meant as a JSON Schema. A project's package.json has its schema's name, and can't. */
export function resemblesJsonSchema(value: unknown): boolean {
  if (!isTable(value)) return typeof value === "boolean";
  const type = getEntry(value, "type");
  const isTyped = type !== undefined && [type].flat().every((name) => jsonTypes.has(name as string));
  return isTyped || isJsonSchema(value) || Object.keys(value).some((key) => KEYWORDS.test(key));
}

/** Advice for content that looks like a JSON Schema and was read as a descriptor; `undefined` for any other. */
export function jsonSchemaAdvice(value: unknown): string | undefined {
  if (!isTable(value) || isJsonSchema(value)) return undefined;
  const has = (key: string): boolean => Object.hasOwn(value, key);
  const hasTableRule = ["properties", "patternProperties", "additionalProperties", "required"].some(has);
  const isTyped = (value.type === "object" && hasTableRule) || (value.type === "array" && has("items"));
  if (!isTyped && !has("$ref") && !has("$defs")) return undefined;
  return 'if this is a JSON Schema, give it a "$schema" such as "https://json-schema.org/draft/2020-12/schema"';
}
