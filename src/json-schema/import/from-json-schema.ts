import type { Descriptor } from "../../descriptor/descriptor.js";
import { namesOf, type Registry } from "../../descriptor/registry.js";
import { display, listChoices } from "../../issues/display.js";
import { didYouMean } from "../../issues/suggest.js";
import { withinStack } from "../../issues/within-stack.js";
import { isTable, Kind } from "../../values/kinds.js";
import { drafts, type JsonSchemaDraft } from "../names.js";
import { markBrokenDefaults } from "./defaults.js";
import { keptDefinitions } from "./definitions.js";
import { Library } from "./library.js";
import { simplify } from "./simplify.js";
import { type Settings, Translator } from "./translate.js";
import { type ImportWarning, warningAt } from "./warnings.js";
import { Writer } from "./write.js";

/** The options of `fromJsonSchema`. */
export interface FromJsonSchemaOptions {
  /** The draft of a document without `$schema`. The default is `"draft-2020-12"`. */
  draft?: JsonSchemaDraft;
  /** The documents that `$ref` may reach, by URI. Nothing is fetched. */
  documents?: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;
  /** Check `format`, which is otherwise a note. */
  formats?: boolean;
  /** Fill in `default`, which is otherwise a note. */
  defaults?: boolean;
  /** Where the user's own formats are registered. The default is the shared registry. */
  registry?: Registry | undefined;
  /** Is told of each rule that is left out although the author probably meant it. */
  onWarning?: ((warning: ImportWarning) => void) | undefined;
}

/** For a document that was read from somewhere, with neighbours that are read when a reference needs them. */
interface Origin {
  /** The document's own absolute URI. */
  base: string;
  /** The document at an absolute URI, or `undefined`. It is asked once for each, and what it throws is passed on. */
  lookUp(uri: string): unknown;
}

function checkOptions(options: FromJsonSchemaOptions): void {
  const wrong = (name: string, expected: string, got: unknown): Error =>
    new TypeError(`${name} must be ${expected}, got ${display(got)}`);
  if (!isTable(options)) throw wrong("the options", "an object", options);
  const { draft, documents, formats, defaults, registry: _, onWarning, ...unknown }: FromJsonSchemaOptions = options;
  for (const name of Object.keys(unknown)) {
    throw new TypeError(
      `unknown option ${display(name)}${didYouMean(name, ["draft", "documents", "formats", "defaults", "registry", "onWarning"])}`,
    );
  }
  if (draft !== undefined && !drafts.includes(draft)) throw wrong("draft", listChoices(drafts.map(display)), draft);
  if (documents !== undefined && !isTable(documents) && !(documents instanceof Map)) {
    throw wrong("documents", "an object or a Map from URI to document", documents);
  }
  if (onWarning !== undefined && typeof onWarning !== "function") throw wrong("onWarning", "a function", onWarning);
  for (const [name, flag] of Object.entries({ formats, defaults })) {
    if (flag !== undefined && typeof flag !== "boolean") throw wrong(name, "true or false", flag);
  }
}

/** The descriptor of the library's root. What it leaves out is added to `warnings`, if there is that list. */
function describeRoot(library: Library, settings: Settings, warnings: ImportWarning[] | undefined): Descriptor {
  const translator = new Translator(library, settings);
  const [ref, ...kept] = translator.translate([library.root, ...keptDefinitions(library, settings, warnings)]);
  for (const warning of warnings ? translator.warnings() : []) warnings?.push(warning);
  const root = simplify({ kinds: Kind.Json, ref }, Kind.Json, true);
  const writer = new Writer();
  const descriptor = writer.document(root, kept);
  if (writer.defaults.length === 0) return descriptor;
  markBrokenDefaults(writer.defaults, settings.names);
  for (const [{ isBroken, value, spot }] of writer.defaults) {
    const message = `the default ${display(value)} is left out: its own schema refuses it, or it never ends`;
    if (isBroken) warnings?.push(warningAt(spot, "broken_default", message));
  }
  return new Writer().document(root, kept);
}

/** `fromJsonSchema` for a document whose neighbours are read on demand. */
export function importJsonSchema(document: unknown, options: FromJsonSchemaOptions, origin?: Origin): Descriptor {
  checkOptions(options);
  const { draft, documents = {}, formats = false, defaults = false, registry, onWarning } = options;
  const settings = { formats, defaults, names: namesOf(registry) };
  const warnings: ImportWarning[] = [];
  const descriptor = withinStack("the schema, or a chain of its references, is nested too deep", () => {
    const given = documents instanceof Map ? [...documents] : Object.entries(documents);
    const sources = { documents: given, base: origin?.base, lookUp: origin?.lookUp };
    const library = new Library(document, sources, draft && drafts.indexOf(draft));
    return describeRoot(library, settings, onWarning && warnings);
  });
  // A schema that is reached in several ways is read for each.
  for (const warning of new Map(warnings.map((one) => [JSON.stringify(one), one])).values()) onWarning?.(warning);
  return descriptor;
}

/** Translates a JSON Schema into a self-contained JSON descriptor. What can't be honoured throws `SchemaError`. */
export function fromJsonSchema(document: unknown, options: FromJsonSchemaOptions = {}): Descriptor {
  return importJsonSchema(document, options);
}
