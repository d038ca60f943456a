import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SchemaError } from "../../issues/errors.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { isEqual } from "../../values/equal.js";
import { formatOf } from "../formats/names.js";
import { causeOf, isFile, isSystemError, realPathOf, sortedEntries } from "../system.js";
import { metaSchemas } from "./meta-schemas.js";
import { readText } from "./read-text.js";
import { isJsonSchema, resemblesJsonSchema, rootText } from "./recognise.js";
import { SchemaFile, SchemaFileError, type SchemaFiles } from "./schema-file.js";

/** A larger file is taken for data, and is not read in search of an `$id`. */
const MAX_BYTES = 2 ** 25;

/** An `$id` or `id` with a URL, in any format and at any depth. Finding them costs far less than parsing every file. */
const ID = /\bid["']?\s*[:=]\s*(?:[>|]-?\s+)?["']?([a-z][\w+.-]*:[^\s"',}]+)/gi;

const withoutJson = (name: string): string => name.replace(/\.json$/i, "");

/** Where to look for a copy, other than in the folders that the user named. */
interface Near {
  /** The file that holds the URL, as messages show it. */
  name: string;
  /** Further files that count if their `$id` is the URL. */
  others?: string[] | undefined;
  /** Whether the copy may be a descriptor, as it may where a data file names its schema. */
  takesDescriptor?: boolean;
}

/** Several files could be the one at a URL, and they differ. */
export class AmbiguousCopies extends SchemaError {}

/** The first of the files that could be the one at a URL, provided that they are alike. */
export function theOne(url: string, [first, ...others]: SchemaFile[]): SchemaFile | undefined {
  const other = others.find((file) => file !== first && !isEqual(file.value, first.value, 2 * MAX_DEPTH));
  if (other) throw new AmbiguousCopies(`${url} could be ${first.name} or ${other.name}, which differ; remove one`);
  return first;
}

/** The name to save a URL's content under, so that it is found. */
export function fileNameFor(url: string): string {
  const segment = new URL(url).pathname.replace(/\/+$/, "").replace(/.*\//, "");
  let name = segment;
  try {
    name = decodeURIComponent(segment);
  } catch {
    // A stray % stands for itself.
  }
  return formatOf(name) ? name : `${name}.json`;
}

/** Finds the local file that stands for a URL. Nothing is fetched. */
export class LocalCopies {
  private readonly named: string[];
  private readonly listings = new Map<string, string[]>();
  private readonly mentionedIds = new Map<string, (string | undefined)[]>();

  /** `places` are the files and folders that the user named. */
  constructor(
    private readonly files: SchemaFiles,
    readonly places: readonly string[] = [],
  ) {
    this.named = places.flatMap((place) => {
      try {
        return statSync(place).isDirectory() ? filesIn(place, true) : [place];
      } catch (error) {
        if (!isSystemError(error)) throw error;
        throw new SchemaFileError(`cannot look for schemas there: ${causeOf(error)}`, [], place);
      }
    });
  }

  /** The standard meta-schema at a URL, or the file whose `$id` it is, or else the one named like its last segment. */
  find(url: string, near?: Near): SchemaFile | undefined {
    const { hostname, pathname } = new URL(url);
    const isStandard = /^(?:www\.)?json-schema\.org$/.test(hostname);
    if (isStandard && Object.hasOwn(metaSchemas, pathname)) return SchemaFile.builtIn(url, metaSchemas[pathname]);
    const paths = [...(near ? this.beside(near.name) : []), ...this.named];
    let found = [...paths, ...(near?.others ?? [])].filter((path) => this.hasId(path, url));
    // Every standard address ends in "schema", as the names of many other files do.
    if (found.length === 0 && !isStandard) found = paths.filter((path) => this.isNamedLike(url, path, near));
    return theOne(
      url,
      found.map((path) => this.files.open(path)),
    );
  }

  private isNamedLike(url: string, path: string, near: Near | undefined): boolean {
    if (withoutJson(basename(path)) !== withoutJson(fileNameFor(url)) || !isFile(path)) return false;
    if (near && realPathOf(path) === realPathOf(near.name)) {
      // A schema may name itself on a second host, but another's schema.json is not this one.
      const id = this.idOf(path);
      return id !== undefined && withoutJson(new URL(id).pathname) === withoutJson(new URL(url).pathname);
    }
    const value = this.files.peek(path);
    const isNamed = this.named.includes(path);
    // A broken file that the user put there counts, so that its fault is reported.
    return value === undefined ? isNamed : resemblesJsonSchema(value) || (isNamed && near?.takesDescriptor === true);
  }

  private beside(name: string): string[] {
    const folder = dirname(name);
    let listing = this.listings.get(folder);
    if (!listing) {
      try {
        listing = filesIn(folder, false);
      } catch {
        // A file can be readable in a folder that can't be listed.
        listing = [];
      }
      this.listings.set(folder, listing);
    }
    return listing;
  }

  private hasId(path: string, url: string): boolean {
    const mentioned = this.mentionedIds.get(path) ?? idsMentionedIn(path);
    this.mentionedIds.set(path, mentioned);
    return mentioned.includes(url) && this.idOf(path) === url;
  }

  private idOf(path: string): string | undefined {
    const value = this.files.peek(path);
    return addressOf(rootText(value, "$id") ?? (isJsonSchema(value) ? rootText(value, "id") : undefined) ?? "");
  }
}

/** A URL in its usual spelling and without its fragment; `undefined` for other text. */
export function addressOf(text: string): string | undefined {
  return URL.canParse(text) ? new URL(text.split("#")[0]).href : undefined;
}

/** The files that may be schemas: those in a format that we read, and those without an extension. */
function filesIn(folder: string, isDeep: boolean): string[] {
  return sortedEntries(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return formatOf(entry.name) || !/\.[a-z]+$/i.test(entry.name) ? [path] : [];
    return isDeep && entry.name !== "node_modules" && entry.name !== ".git" ? filesIn(path, true) : [];
  });
}

function idsMentionedIn(path: string): (string | undefined)[] {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_BYTES) return [];
    return Array.from(readText(path).matchAll(ID), ([, id]) => addressOf(id.replaceAll("\\/", "/")));
  } catch (error) {
    if (isSystemError(error)) return [];
    throw error;
  }
}
