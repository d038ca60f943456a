import { basename } from "node:path";
import type { Descriptor } from "../../descriptor/descriptor.js";
import { SchemaError } from "../../issues/errors.js";
import type { Path } from "../../issues/issue.js";
import { type FromJsonSchemaOptions, importJsonSchema } from "../../json-schema/import/from-json-schema.js";
import { resolveUri } from "../../json-schema/import/resources.js";
import { OtherDocumentError } from "../../json-schema/import/spot.js";
import type { ImportWarning } from "../../json-schema/import/warnings.js";
import { fileAt } from "../system.js";
import { AmbiguousCopies, fileNameFor, type LocalCopies, theOne } from "./local-copies.js";
import { isJsonSchema, rootText } from "./recognise.js";
import { type SchemaFile, SchemaFileError, type SchemaFiles } from "./schema-file.js";

/** A file that is found under more URLs than this is following itself down an endless path. */
const MAX_ADDRESSES = 8;

/** A `$ref` to another document. */
interface Mention {
  file: SchemaFile;
  path: Path;
  /** The file that lies to this one as the URL lies to its `$id`, if there is such a place. */
  neighbour: string | undefined;
  isRelative: boolean;
}

/** Imports a JSON Schema file, or the part that `fragment` points at, with the local files that it refers to. */
export function importFile(
  file: SchemaFile,
  fragment: string,
  { files, copies }: { files: SchemaFiles; copies: LocalCopies },
  options: FromJsonSchemaOptions,
): Descriptor {
  const documents = new Documents(file, files, copies);
  // A part is reached by a reference from a document of its own, so that it keeps its place in the file.
  const base = fragment ? `${file.uri}?part` : file.uri;
  const $ref = `${file.isBuiltIn ? file.uri : `./${basename(file.uri)}`}#${fragment}`;
  const $schema = isJsonSchema(file.value) ? rootText(file.value, "$schema") : undefined;
  const root = fragment
    ? { $ref, ...($schema?.includes("json-schema.org/") && { $schema }) }
    : documents.add(base, file);
  const warnings: ImportWarning[] = [];
  try {
    const origin = { base, lookUp: (uri: string) => documents.lookUp(uri) };
    const schema = importJsonSchema(root, { ...options, onWarning: (warning) => warnings.push(warning) }, origin);
    files.warn(
      warnings.map((warning) => ({ ...warning, file: documents.byUri.get(warning.document ?? base) ?? file })),
    );
    return schema;
  } catch (error) {
    if (!(error instanceof SchemaError) || error instanceof SchemaFileError) throw error;
    if (!(error instanceof OtherDocumentError))
      throw file.error(documents.advise(error.reason), fragment ? [] : error.path);
    throw documents.byUri.get(error.document)?.error(documents.advise(error.problem), error.path) ?? error;
  }
}

/** The files that one import has asked for. */
class Documents {
  readonly byUri = new Map<string, SchemaFile>();
  /** The importer asks for a URL without saying which file wants it, so each file's references are noted first. */
  private readonly mentions = new Map<string, Mention[]>();
  private missing: string | undefined;

  constructor(
    private readonly root: SchemaFile,
    private readonly files: SchemaFiles,
    private readonly copies: LocalCopies,
  ) {}

  lookUp(uri: string): unknown {
    const file = uri === this.root.uri ? this.root : uri.startsWith("file:") ? this.local(uri) : this.copyOf(uri);
    if (file && [...this.byUri.values()].filter((other) => other === file).length < MAX_ADDRESSES) {
      return this.add(uri, file);
    }
    if (/^https?:/.test(uri)) this.missing = uri;
    return undefined;
  }

  /** Notes a file's references, and gives its content. */
  add(address: string, file: SchemaFile): unknown {
    this.byUri.set(address, file);
    const seen = new Set<object>();
    const path: Path = [];
    const visit = (value: unknown, outer: string): void => {
      if (typeof value !== "object" || value === null || seen.has(value)) return;
      seen.add(value);
      const base = resolveUri(rootText(value, "$id") ?? rootText(value, "id") ?? "", outer) ?? outer;
      const reference = rootText(value, "$ref");
      if (reference && reference[0] !== "#") this.note(reference, base, address, file, [...path, "$ref"]);
      for (const [key, child] of Object.entries(value)) {
        path.push(Array.isArray(value) ? Number(key) : key);
        visit(child, base);
        path.pop();
      }
    };
    visit(file.value, address);
    return file.value;
  }

  /** Adds what to do, if the reason is a URL that has no copy. */
  advise(reason: string): string {
    if (!this.missing || !reason.includes(`${this.missing} is not among`)) return reason;
    const [folder] = this.copies.places;
    const where = folder ? `in ${folder}` : "beside this file, or in a folder named by --schemas or the schemas option";
    return `${reason}; save it as ${fileNameFor(this.missing)} ${where}`;
  }

  private note(reference: string, base: string, address: string, file: SchemaFile, path: Path): void {
    const uri = resolveUri(reference, base) ?? resolveUri(reference, address);
    if (uri === undefined) return;
    const isRelative = !URL.canParse(reference);
    const folder = resolveUri(".", base);
    const relative = isRelative ? reference : folder && uri.startsWith(folder) && `./${uri.slice(folder.length)}`;
    const neighbour = relative ? resolveUri(relative, file.uri) : undefined;
    const mentions = this.mentions.get(uri) ?? [];
    if (!mentions.some((other) => other.file === file && other.isRelative === isRelative)) {
      this.mentions.set(uri, [...mentions, { file, path, neighbour, isRelative }]);
    }
  }

  private local(uri: string | undefined): SchemaFile | undefined {
    const path = uri && fileAt(uri);
    return path ? this.files.open(this.root.nameFor(path)) : undefined;
  }

  private copyOf(url: string): SchemaFile | undefined {
    const mentions = this.mentions.get(url) ?? [];
    try {
      // A copy of a published schema keeps its `$id`, and its relative references mean the files around it.
      const neighbours = mentions.flatMap(({ isRelative, neighbour }) => (isRelative && this.local(neighbour)) || []);
      if (neighbours.length > 0) return theOne(url, neighbours);
      const others = mentions
        .flatMap(({ neighbour }) => fileAt(neighbour ?? "") ?? [])
        .map((path) => this.root.nameFor(path));
      for (const file of new Set([...mentions.map(({ file }) => file), this.root])) {
        const copy = this.copies.find(url, file.isBuiltIn ? undefined : { name: file.nameFor(file.realPath), others });
        if (copy) return copy;
      }
      return undefined;
    } catch (error) {
      if (!(error instanceof AmbiguousCopies)) throw error;
      throw (mentions[0]?.file ?? this.root).error(error.reason, mentions[0]?.path);
    }
  }
}
