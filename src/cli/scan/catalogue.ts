import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { Descriptor } from "../../descriptor/descriptor.js";
import { display } from "../../issues/display.js";
import { SchemaError } from "../../issues/errors.js";
import { fragmentOf } from "../../json-schema/import/library.js";
import { resolveUri } from "../../json-schema/import/resources.js";
import type { FileWarning } from "../../node/findings.js";
import type { Position } from "../../node/formats/cursor.js";
import { type SchemaLoader, type SchemaSource, splitFragment } from "../../node/schemas/load-schema.js";
import { addressOf, fileNameFor } from "../../node/schemas/local-copies.js";
import { jsonSchemaAdvice, rootText } from "../../node/schemas/recognise.js";
import { SchemaFileError } from "../../node/schemas/schema-file.js";
import { fileAt, isFile, realPathOf } from "../../node/system.js";
import type { Failure } from "../reports/report.js";
import { count } from "../reports/summary.js";
import type { Schemas } from "../schema.js";
import { SETTINGS, type Settings } from "./settings.js";

/** The place where a schema is named: in a data file, or in plainshape.json. */
export interface Mention extends Position {
  file: string;
  schema: string;
}

/** A schema, and the files that it was made from. */
export interface Loaded {
  schema: Descriptor;
  realPaths: Set<string>;
}

/** A URL with no local copy. */
interface Missing {
  mention: Mention;
  folder: string | undefined;
  files: Set<string>;
}

const URL_START = /^[a-z][a-z\d+.-]+:/i;

/** The schemas of a scan, each loaded once. */
export class Catalogue {
  /** Why schemas could not be loaded, each reason once. */
  readonly failures = new Map<string, Failure>();
  private readonly loaded = new Map<string, Loaded | undefined>();
  private readonly missing = new Map<string, Missing>();
  private readonly loaders = new Map<string, SchemaLoader>();

  constructor(private readonly schemas: Schemas) {
    this.loaders.set("", schemas.loader([], true));
  }

  /** The schema that a mention stands for; `undefined` if there is a warning or a failure in its place. */
  schemaFor(path: string, mention: Mention, settings: Settings | undefined): Loaded | undefined {
    const places = settings?.places ?? [];
    // Git keeps no empty folder, so one that is missing has no copies yet.
    const loader = this.loaders.get(places.join("\0")) ?? this.schemas.loader(places.filter(existsSync), true);
    this.loaders.set(places.join("\0"), loader);
    try {
      const source = this.open(path, mention, loader, places);
      if (!source) return undefined;
      const key = [source.file.realPath, source.fragment, ...places].join("\0");
      if (!this.loaded.has(key)) {
        // Stands if the schema is broken.
        this.loaded.set(key, undefined);
        loader.files.latest.clear();
        const schema = this.schemas.load(loader, source);
        this.loaded.set(key, { schema, realPaths: new Set([source.file.realPath, ...loader.files.latest]) });
      }
      return this.loaded.get(key);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const { file, line, column } = error instanceof SchemaFileError && error.line ? error : mention;
      const failure = { file, line, column, message: new SchemaError(error.reason, error.path).message };
      this.failures.set(JSON.stringify(failure), failure);
      return undefined;
    }
  }

  /** One warning for each URL that has no local copy. */
  *warnings(): Generator<FileWarning> {
    for (const [url, { mention, folder, files }] of this.missing) {
      const name = join(folder ?? "schemas", fileNameFor(url));
      const listing = folder ? "" : `, and put {"schemas": ["schemas"]} in ${SETTINGS}`;
      const { file, line, column } = mention;
      const lack = `${count(files.size, "file")} not checked, as ${url} has no local copy`;
      yield {
        file,
        line,
        column,
        code: "schema",
        path: [],
        message: `${lack} and nothing is fetched; save it as ${name}${listing}`,
      };
    }
  }

  private open(path: string, mention: Mention, loader: SchemaLoader, places: string[]): SchemaSource | undefined {
    const { schema } = mention;
    if (!URL_START.test(schema) || /^file:/i.test(schema)) {
      const [name, fragment] = pathAt(mention);
      return sourceOf(loader.files.open(name), fragment);
    }
    const url = addressOf(schema);
    if (!url) throw new SchemaError(`cannot read the schema ${display(schema)}: it is no valid URL`);
    const copy = loader.copies.find(url, { name: mention.file, takesDescriptor: true });
    if (copy) return sourceOf(copy, fragmentOf(schema));
    const folder = [...places, ...loader.copies.places].find((place) => !isFile(place));
    const missing = this.missing.get(url) ?? { mention, folder, files: new Set() };
    this.missing.set(url, missing);
    missing.files.add(path);
    return undefined;
  }
}

/** A path counts from the file that gives it, or else from the file that this is a link to. It may be spelt as a URL's. */
function pathAt({ file, schema }: Mention): [path: string, fragment: string] {
  const isUrl = /^file:/i.test(schema);
  const written = isUrl ? undefined : splitFragment(isAbsolute(schema) ? schema : join(dirname(file), schema));
  if (written && isFile(written[0])) return written;
  const path = fileAt(resolveUri(schema, pathToFileURL(realPathOf(file)).href) ?? "");
  if (path) return [isUrl ? path : relative(".", path), fragmentOf(schema)];
  const lack = written ? `there is no file ${written[0]}` : "it names no local file";
  throw new SchemaError(`cannot read the schema ${display(schema)}: ${lack}`);
}

/** Editors take whatever a file names for a JSON Schema, so many that are written for them don't say that they are. */
function sourceOf(file: SchemaSource["file"], fragment: string): SchemaSource {
  const isImported = jsonSchemaAdvice(file.value) !== undefined || URL_START.test(rootText(file.value, "$id") ?? "");
  return { file, fragment, isImported };
}
