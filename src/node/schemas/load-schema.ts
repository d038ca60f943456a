import { existsSync } from "node:fs";
import type { Descriptor } from "../../descriptor/descriptor.js";
import { type Names, namesOf, type Registry } from "../../descriptor/registry.js";
import { bareName } from "../../descriptor/type-names.js";
import { display } from "../../issues/display.js";
import { fragmentOf } from "../../json-schema/import/library.js";
import type { Table } from "../../values/kinds.js";
import { emitFirstWarning, type FileWarning } from "../findings.js";
import { toPath } from "../system.js";
import { importFile } from "./json-schema-file.js";
import { Linker } from "./linker.js";
import { addressOf, fileNameFor, LocalCopies } from "./local-copies.js";
import { isJsonSchema, jsonSchemaAdvice, schemaHintOf } from "./recognise.js";
import { type SchemaFile, SchemaFileError, SchemaFiles } from "./schema-file.js";

export interface LoadSchemaOptions {
  /** Where names are looked up. Default: the shared `registry`. */
  registry?: Registry | undefined;
  /** Files and folders with the schemas that are referred to by URL. Nothing is fetched. */
  schemas?: readonly (string | URL)[] | string | URL | undefined;
  /** Check a JSON Schema's `format`, which is otherwise a note. */
  formats?: boolean | undefined;
  /** Default: the first warning goes to `process.emitWarning`. */
  onWarning?: ((warning: FileWarning) => void) | undefined;
}

/** A schema's file, and what follows the `#` in its name. */
export interface SchemaSource {
  file: SchemaFile;
  fragment: string;
  /** Whether to read the file as a JSON Schema, though it doesn't say that it is one. */
  isImported?: boolean;
}

/** Loads any number of schemas from one set of files. */
export class SchemaLoader {
  readonly copies: LocalCopies;
  private readonly names: Names;
  private readonly formats: boolean;

  constructor(
    readonly files: SchemaFiles,
    { registry, schemas = [], formats = false }: LoadSchemaOptions,
    /** Where a JSON Schema's formats are looked up. */
    readonly formatNames: Registry | undefined = registry,
  ) {
    if (typeof formats !== "boolean") throw new TypeError(`formats must be true or false, got ${display(formats)}`);
    this.names = namesOf(registry);
    this.formats = formats;
    this.copies = new LocalCopies(files, [schemas].flat().map(toPath));
  }

  /** Opens a path or the local copy of a URL. Either may end in a fragment, as `api.yaml#/components/schemas/User`. */
  open(name: string): SchemaSource {
    const url = /^https?:\/\//i.test(name) && addressOf(name);
    if (!url) {
      const [path, fragment] = splitFragment(name);
      return { file: this.files.open(path), fragment };
    }
    const file = this.copies.find(url);
    if (file) return { file, fragment: fragmentOf(name) };
    const advice = `save it as ${fileNameFor(url)}, and name that file`;
    throw new SchemaFileError(`cannot read the schema: nothing is fetched, so ${advice}`, [], name);
  }

  /** A checked descriptor that needs no file any more. */
  load({ file, fragment, isImported = false }: SchemaSource): Descriptor {
    const imported = (from: SchemaFile, part: string) =>
      importFile(from, part, this, { formats: this.formats, registry: this.formatNames });
    const linker = new Linker(this.files, this.names, {
      isJsonSchema: (other) => isJsonSchema(other.value) || (isImported && other === file),
      imported,
      written: ({ value }) => withoutHint(value, this.names),
    });
    try {
      return linker.link(file, fragment);
    } catch (error) {
      const advice = !isImported && fragment[0] !== "/" && jsonSchemaAdvice(file.value);
      if (advice && error instanceof SchemaFileError) error.message += `; ${advice}`;
      throw error;
    }
  }
}

/** A path and its fragment. A `#` that is part of an existing file's name stays there. */
export function splitFragment(name: string): [path: string, fragment: string] {
  if (!name.includes("#") || existsSync(name)) return [name, ""];
  const marks = Array.from(name.matchAll(/#/g), ({ index }) => index);
  const at = marks.findLast((index) => existsSync(name.slice(0, index))) ?? name.indexOf("#/");
  return at < 0 ? [name, ""] : [name.slice(0, at), name.slice(at + 1)];
}

/** A descriptor without the `$schema` that is there for editors. */
function withoutHint(value: unknown, names: Names): unknown {
  const hint = schemaHintOf(value);
  if (hint === undefined || names.has(bareName(hint))) return value;
  const { $schema: _, ...descriptor } = value as Table;
  return descriptor;
}

/** A checked, self-contained descriptor from a schema's file and the local files that it refers to. */
export function loadSchema(pathOrUrl: string | URL, options?: LoadSchemaOptions): Descriptor {
  const loader = new SchemaLoader(new SchemaFiles(options?.onWarning ?? emitFirstWarning()), options ?? {});
  const text = String(pathOrUrl);
  if (/^https?:/i.test(text) && options?.schemas) return loader.load(loader.open(text));
  const path = toPath(pathOrUrl);
  return loader.load(
    text.startsWith("file://") ? { file: loader.files.open(path), fragment: fragmentOf(text) } : loader.open(path),
  );
}
