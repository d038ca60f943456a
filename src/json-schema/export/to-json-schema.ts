import type { Descriptor } from "../../descriptor/descriptor.js";
import type { Node } from "../../descriptor/node.js";
import { read } from "../../descriptor/read.js";
import { namesOf, type Registry } from "../../descriptor/registry.js";
import { display, listChoices } from "../../issues/display.js";
import { withinStack } from "../../issues/within-stack.js";
import { type Options, settingsOf } from "../../validate/options.js";
import { compact } from "../../values/entries.js";
import { whole } from "./context.js";
import type { JsonSchema } from "./json-schema.js";
import { laidOut } from "./layout.js";
import { type ExportSettings, Translation } from "./translation.js";

/** `registry`, `unknown` and `transform` are those of the validation that the schema is to agree with. */
export interface ToJsonSchemaOptions extends Pick<Options, "registry" | "unknown" | "transform"> {
  /** Default: `"draft-2020-12"`. */
  target?: "draft-2020-12" | "draft-07" | undefined;
  /** Whether to describe the values that pass (the default), or what validation makes of them. */
  io?: "input" | "output" | undefined;
  /** The document's `$id`. */
  id?: string | undefined;
  title?: string | undefined;
  /** `"ignore"` leaves out what JSON Schema can't say, so that the result accepts more. Default: `"throw"`. */
  unrepresentable?: "throw" | "ignore" | undefined;
  /** Marks each field that a mixin brought with `x-origin`. */
  origins?: boolean | undefined;
}

const DIALECTS = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
};

/** The first choice is the default. */
function choose<const T>(name: string, given: unknown, choices: T[]): T {
  if (given === undefined) return choices[0];
  if (choices.includes(given as T)) return given as T;
  throw new TypeError(`${name} must be ${listChoices(choices.map(display))}; got ${display(given)}`);
}

function exportSettingsOf(options: ToJsonSchemaOptions): ExportSettings {
  for (const name of ["id", "title"] as const) {
    const text = options[name];
    if (text !== undefined && typeof text !== "string")
      throw new TypeError(`${name} must be text; got ${display(text)}`);
  }
  return {
    target: choose("target", options.target, ["draft-2020-12", "draft-07"]),
    io: choose("io", options.io, ["input", "output"]),
    origins: choose("origins", options.origins, [false, true]),
    ignores: choose("unrepresentable", options.unrepresentable, ["throw", "ignore"]) === "ignore",
    validation: settingsOf({ unknown: options.unknown, transform: options.transform }),
  };
}

function documentOf(root: JsonSchema, options: ToJsonSchemaOptions, settings: ExportSettings): JsonSchema {
  const heading = compact({ $schema: DIALECTS[settings.target], $id: options.id, title: options.title });
  // Through text, so that the result shares nothing with the descriptor or with itself.
  return JSON.parse(JSON.stringify(laidOut({ ...heading, ...root, ...heading }, settings.target)));
}

const TOO_DEEP = "the descriptor is nested too deep to export";

/** A JSON Schema that gives the descriptor's verdict on every JSON value. Throws `SchemaError` where none can. */
export function toJsonSchema(schema: Descriptor, options: ToJsonSchemaOptions = {}): Record<string, unknown> {
  const settings = exportSettingsOf(options);
  const node = read(schema, options.registry);
  return withinStack(TOO_DEEP, () => {
    const translation = new Translation(settings);
    const [root, definitions] = translation.run(() => whole(node, settings.io, translation));
    const home = definitions.length > 0 ? { [translation.home]: Object.fromEntries(definitions) } : {};
    return documentOf({ ...root, ...home }, options, settings);
  });
}

/** One JSON Schema document with a definition for each descriptor of a registry, by default the shared one. */
export function registryToJsonSchema(
  registry?: Registry,
  options: Omit<ToJsonSchemaOptions, "registry"> = {},
): Record<string, unknown> {
  const settings = exportSettingsOf(options);
  const names = namesOf(registry);
  const nodes = names.list().map((id) => [id, read({ _ref: id }, names).ref as Node] as const);
  return withinStack(TOO_DEEP, () => {
    const translation = new Translation(settings);
    const referToAll = (): JsonSchema[] =>
      nodes.map(([id, node]) => translation.refer(id, { node, isPart: false }, settings.io));
    return documentOf({ [translation.home]: Object.fromEntries(translation.run(referToAll)[1]) }, options, settings);
  });
}
