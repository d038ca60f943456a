import type { Descriptor } from "../../descriptor/descriptor.js";
import { type Node, Trait } from "../../descriptor/node.js";
import { read } from "../../descriptor/read.js";
import { namesOf, type Registry } from "../../descriptor/registry.js";
import { withinStack } from "../../issues/within-stack.js";
import { holdsOnlyDefinitions } from "../../reference/questions.js";
import { compact } from "../../values/entries.js";
import { metaSchemaUris } from "../names.js";
import { whole } from "./context.js";
import { type JsonSchema, NOTES } from "./json-schema.js";
import { laidOut } from "./layout.js";
import { exportSettingsOf, TOO_DEEP, type ToJsonSchemaOptions } from "./options.js";
import { StrictForm } from "./strict/strict-form.js";
import { type Definitions, type ExportSettings, Translation } from "./translation.js";

export type { ToJsonSchemaOptions };

function documentOf(
  root: JsonSchema,
  definitions: Definitions | undefined,
  options: ToJsonSchemaOptions,
  home: string[],
): JsonSchema {
  const { target = "draft-2020-12", strict, id, title } = options;
  const $schema = target === "openapi-3.0" || strict ? undefined : metaSchemaUris[target];
  const heading = compact({ $schema, $id: id, title });
  const named =
    definitions && Object.fromEntries(definitions.map(({ name, schema }) => [name, laidOut(schema, target)]));
  const held = named && home.reduceRight((inner: object, key) => ({ [key]: inner }), named);
  // Through text, so that the result shares nothing with the descriptor or with itself.
  return JSON.parse(JSON.stringify({ ...laidOut({ ...heading, ...root, ...heading }, target), ...held }));
}

/** Whether a schema accepts tables alone. In a plain one, having fields is enough. */
function isForTables(schema: JsonSchema, translation: Translation): boolean {
  if (schema.type) return schema.type === "object";
  const isTable = (part: JsonSchema): boolean => isForTables(part, translation);
  const { allOf, anyOf, oneOf } = schema as Record<string, JsonSchema[] | undefined>;
  if (translation.isPlain && schema.properties) return true;
  if (schema.$ref && isTable(translation.resolve(schema.$ref))) return true;
  return Boolean(allOf?.some(isTable) || anyOf?.every(isTable) || oneOf?.every(isTable));
}

/** MCP requires a root that says it is a table, and the hosts of tools look for the fields there. */
function withTableRoot(root: JsonSchema, node: Node, translation: Translation): JsonSchema {
  if (translation.target === "openapi-3.0" || !isForTables(root, translation)) return root;
  const { $ref, ...rest } = root;
  const isAlias = $ref && Object.keys(rest).every((key) => NOTES.includes(key));
  const isCopied = isAlias && translation.isPlain && node.traits & Trait.Recursive;
  return { ...(isCopied ? { ...translation.resolve($ref), ...rest } : root), type: "object" };
}

/** `toJsonSchema`, with settings that may differ from what the options give. */
export function exportWith(settings: ExportSettings, schema: Descriptor, options: ToJsonSchemaOptions): JsonSchema {
  const node = read(schema, options.registry);
  return withinStack(TOO_DEEP, () => {
    const translation = new Translation(settings, [node]);
    // Definitions that nothing uses are left out, unless they are all that there is.
    const kept = holdsOnlyDefinitions(node) ? node.defs : undefined;
    let [[root], definitions] = translation.run(() => [
      whole(node, settings.io, translation),
      ...translation.referToAll(kept ?? new Map()),
    ]);
    if (options.strict) {
      const form = new StrictForm(translation.resolve, options.strict === "basic");
      root = form.root(root);
      definitions = definitions.flatMap((one) => {
        const schema = form.definitions.get(one.pointer);
        return schema ? [{ ...one, schema }] : [];
      });
    } else root = withTableRoot(root, node, translation);
    return documentOf(root, definitions.length > 0 ? definitions : undefined, options, settings.home);
  });
}

/** A JSON Schema that gives the descriptor's verdict on every JSON value. Throws `SchemaError` where none can. */
export function toJsonSchema(schema: Descriptor, options: ToJsonSchemaOptions = {}): Record<string, unknown> {
  return exportWith(exportSettingsOf(options), schema, options);
}

/** One JSON Schema document with a definition for each descriptor of a registry, by default the shared one. */
export function registryToJsonSchema(
  registry?: Registry,
  options: Omit<ToJsonSchemaOptions, "registry" | "strict"> = {},
): Record<string, unknown> {
  if ((options as ToJsonSchemaOptions).strict) throw new TypeError("strict needs one descriptor; use toJsonSchema");
  const settings = exportSettingsOf(options);
  const names = namesOf(registry);
  const nodes = new Map(names.list().map((id) => [id, read({ _ref: id }, names).ref as Node]));
  return withinStack(TOO_DEEP, () => {
    const translation = new Translation(settings, [...nodes.values()]);
    return documentOf({}, translation.run(() => translation.referToAll(nodes))[1], options, settings.home);
  });
}
