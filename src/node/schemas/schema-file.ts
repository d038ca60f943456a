import { isAbsolute, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { escapeControls } from "../../issues/display.js";
import { SchemaError } from "../../issues/errors.js";
import type { Path } from "../../issues/issue.js";
import { type FileWarning, findingsOf } from "../findings.js";
import { Cursor, type Position } from "../formats/cursor.js";
import { type Document, isWarning } from "../formats/document.js";
import { formatOf } from "../formats/names.js";
import { readDocumentsSync } from "../formats/read-file.js";
import { causeOf, isSystemError, realPathOf } from "../system.js";

/** A `SchemaError` with its place in a file. `path` is the place inside that file. */
export class SchemaFileError extends SchemaError {
  readonly file: string;
  /** Absent, like `column`, when the file could not be opened. */
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(reason: string, path: Path, file: string, position?: Position) {
    super(reason, path);
    this.file = file;
    this.line = position?.line;
    this.column = position?.column;
    this.message = escapeControls(`${file}:${position ? `${position.line}:${position.column}` : ""} ${this.message}`);
  }
}

/** Something to warn of, at a place in a schema. */
interface RuleWarning {
  path: Path;
  message: string;
}

/** The reasons that blame a key, where the others blame its value. */
const ABOUT_A_KEY = /^unknown (?:keyword|option|key) |^the option |^".*" stands beside keywords/;

/** One file of a schema. */
export class SchemaFile {
  constructor(
    /** As messages show it. */
    readonly name: string,
    readonly realPath: string,
    private readonly document: Document,
  ) {}

  /** A schema that comes with the package, and is known by its URL. */
  static builtIn(url: string, json: string): SchemaFile {
    const locate: Document["locate"] = (spots) => spots.map(() => 0);
    return new SchemaFile(url, url, { value: JSON.parse(json), flaws: [], cursor: new Cursor(""), locate });
  }

  get isBuiltIn(): boolean {
    return !isAbsolute(this.realPath);
  }

  get uri(): string {
    return this.isBuiltIn ? this.realPath : pathToFileURL(this.realPath).href;
  }

  get value(): unknown {
    return this.document.value;
  }

  /** What messages call another file: its path from the current folder, if this one was named so. */
  nameFor(absolute: string): string {
    return isAbsolute(this.name) ? absolute : relative(".", absolute) || ".";
  }

  /** Where the value at `path` stands, or its key. */
  positionOf(path: Path, isKey = false): Position {
    const { cursor } = this.document;
    return cursor.moveTo(this.document.locate([{ path, isKey }], cursor.text)[0]);
  }

  error(reason: string, path: Path = []): SchemaFileError {
    return new SchemaFileError(reason, path, this.name, this.positionOf(path, ABOUT_A_KEY.test(reason)));
  }

  /** Warnings about this file's rules, each at its key, in the order of the text. */
  warnings(remarks: readonly RuleWarning[]): FileWarning[] {
    if (remarks.length === 0) return [];
    const { cursor } = this.document;
    const spots = remarks.map(({ path }) => ({ path, isKey: typeof path.at(-1) === "string" }));
    return this.document
      .locate(spots, cursor.text)
      .map((offset, index) => ({ offset, ...remarks[index] }))
      .sort((a, b) => a.offset - b.offset)
      .map(({ offset, path, message }) => ({
        file: this.name,
        ...cursor.moveTo(offset),
        code: "schema",
        path,
        message,
      }));
  }

  /** Runs `work` on this file's content, and gives its `SchemaError` a line and column. */
  blaming<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof SchemaError && !(error instanceof SchemaFileError)
        ? this.error(error.reason, error.path)
        : error;
    }
  }
}

/** Reads each schema file once. */
export class SchemaFiles {
  /** The files that are part of a schema. */
  readonly byRealPath = new Map<string, SchemaFile>();
  /** Also those that were merely looked at. */
  private readonly documents = new Map<string, Document[]>();

  private readonly given = new Set<string>();
  /** The real paths that were opened since someone last emptied this. */
  readonly latest = new Set<string>();

  constructor(private readonly onWarning: (warning: FileWarning) => void) {}

  /** `blame` makes the error for a file that can't be opened. */
  open(
    name: string,
    blame = (cause: string): Error => new SchemaFileError(`cannot read the schema: ${cause}`, [], name),
  ): SchemaFile {
    if (name.includes("\0")) throw blame("no file has such a name");
    const realPath = realPathOf(name);
    let file = this.byRealPath.get(realPath);
    try {
      file ??= new SchemaFile(name, realPath, this.onlyDocument(name));
    } catch (error) {
      throw isSystemError(error) ? Object.assign(blame(causeOf(error)), { cause: error }) : error;
    }
    this.byRealPath.set(realPath, file);
    this.latest.add(realPath);
    return file;
  }

  /** The content of a file that may be no schema at all; `undefined` if it can't be read. */
  peek(name: string): unknown {
    try {
      return this.read(name)[0].value;
    } catch (error) {
      if (isSystemError(error)) return undefined;
      throw error;
    }
  }

  /** Passes on warnings about the rules of several files. One that was given before is not repeated. */
  warn(remarks: readonly (RuleWarning & { file: SchemaFile })[]): void {
    const fresh = remarks.filter(({ file, path, message }) => {
      const key = JSON.stringify([file.realPath, path, message]);
      return !file.isBuiltIn && !this.given.has(key) && this.given.add(key);
    });
    for (const file of new Set(fresh.map(({ file }) => file))) {
      for (const warning of file.warnings(fresh.filter((remark) => remark.file === file))) this.onWarning(warning);
    }
  }

  private read(name: string): Document[] {
    const realPath = realPathOf(name);
    const format = formatOf(name);
    const documents =
      this.documents.get(realPath) ??
      readDocumentsSync(name, format === "yaml" || format === "toml" ? format : "jsonc");
    this.documents.set(realPath, documents);
    return documents;
  }

  private onlyDocument(name: string): Document {
    const [document, second] = this.read(name);
    for (const { issue } of findingsOf(name, document)) {
      if (isWarning(issue)) this.onWarning(issue as FileWarning);
      else throw new SchemaFileError(issue.message, issue.path, name, issue);
    }
    if (!second) return document;
    const [offset = second.flaws[0].offset] = second.locate([{ path: [], isKey: false }], second.cursor.text);
    throw new SchemaFileError(
      "a schema file holds one document, and this is a second",
      [],
      name,
      second.cursor.moveTo(offset),
    );
  }
}
