import type { Descriptor } from "../descriptor/descriptor.js";
import { type Names, namesOf } from "../descriptor/registry.js";
import { SchemaError } from "../issues/errors.js";
import { issueLine } from "../issues/format.js";
import { type FileWarning, placeOf } from "../node/findings.js";
import { SchemaLoader, type SchemaSource } from "../node/schemas/load-schema.js";
import { isJsonSchema, jsonSchemaAdvice, rootText } from "../node/schemas/recognise.js";
import { SchemaFileError, SchemaFiles } from "../node/schemas/schema-file.js";
import { type Arguments, type Option, Status } from "./command.js";
import type { Output } from "./output.js";
import { addPathTypes } from "./path-types.js";
import { loadPlugins } from "./plugins.js";
import { count } from "./reports/summary.js";

export const PLUGIN: Option = { takes: "FILE", help: "a module that registers names; may be repeated" };
export const SCHEMAS: Option = { takes: "PATH", help: "a file or folder with the schemas at URLs; may be repeated" };
export const FORMATS: Option = { help: 'check a JSON Schema\'s "format", which is otherwise a note' };

/** The options of the commands that print something made from a schema. */
export const CONVERTING: Record<string, Option> = { schemas: SCHEMAS, formats: FORMATS, plugin: PLUGIN };

/** The most warnings to show about one schema. Whoever checks data against a published one can't mend it. */
const MAX_WARNINGS = { own: 20, published: 1 };

/** The schema files of one run of a command. */
export class Schemas {
  private readonly warnings: FileWarning[] = [];
  readonly files = new SchemaFiles((warning) => this.warnings.push(warning));

  private constructor(
    private readonly args: Arguments,
    private readonly formatNames: Names,
  ) {}

  /** Registers the plugins' names and the path types, which the schemas may use. */
  static async for(args: Arguments): Promise<Schemas> {
    await loadPlugins(args.values.get("plugin") ?? []);
    return new Schemas(args, addPathTypes(namesOf()));
  }

  /** A loader that looks for copies in `places` and in those of `--schemas`. */
  loader(places: string[] = [], formats = this.args.values.has("formats")): SchemaLoader {
    const schemas = [...(this.args.values.get("schemas") ?? []), ...places];
    return new SchemaLoader(this.files, { schemas, formats }, this.formatNames);
  }

  /** The schema that an operand names. */
  named(name: string): { schema: Descriptor; source: SchemaSource } {
    const loader = this.loader();
    const source = loader.open(name);
    return { schema: this.load(loader, source), source };
  }

  /** Loads a schema, and keeps the first of its warnings. */
  load(loader: SchemaLoader, source: SchemaSource): Descriptor {
    const start = this.warnings.length;
    const schema = loader.load(source);
    const { value } = source.file;
    const isPublished = /^https?:/.test(rootText(value, "$id") ?? rootText(value, "id") ?? "");
    const { length } = this.warnings.splice(start + MAX_WARNINGS[isPublished ? "published" : "own"]);
    const lister = isJsonSchema(value) ? ', which "plainshape import" lists' : "";
    if (length > 0)
      this.warnings[this.warnings.length - 1].message += ` (and ${count(length, "more warning")}${lister})`;
    return schema;
  }

  /** The warnings since the last call. */
  takeWarnings(): FileWarning[] {
    return this.warnings.splice(0);
  }

  async showWarnings(output: Output): Promise<void> {
    for (const warning of this.takeWarnings()) await output.note(warningLine(warning));
  }
}

/** A warning about a schema, as standard error shows it. */
export function warningLine(warning: FileWarning): string {
  return `${placeOf(warning)} warning: ${issueLine(warning)}`;
}

/** What to say if a file that was read as a descriptor looks like a JSON Schema. */
export function adviceOn({ file, fragment, isImported }: SchemaSource): string | undefined {
  const advice = !fragment && !isImported && jsonSchemaAdvice(file.value);
  return advice ? `${file.name}: ${advice}` : undefined;
}

/** Runs a command that prints what `convert` makes of its schema. */
export async function printFromSchema(
  args: Arguments,
  output: Output,
  convert: (schema: Descriptor, source: SchemaSource) => string,
): Promise<Status> {
  const schemas = await Schemas.for(args);
  const { schema, source } = schemas.named(args.operands[0]);
  await schemas.showWarnings(output);
  try {
    output.write(convert(schema, source));
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const { file, fragment } = source;
    // Once a schema is joined or imported, its paths are no longer those of the file.
    const isAsWritten = schemas.files.byRealPath.size === 1 && !fragment && !isJsonSchema(file.value);
    throw isAsWritten ? file.error(error.reason, error.path) : new SchemaFileError(error.reason, error.path, file.name);
  }
  const advice = adviceOn(source);
  if (advice) await output.complain(advice);
  return Status.Valid;
}
