import { dirname, isAbsolute, join } from "node:path";
import type { Descriptor } from "../../descriptor/descriptor.js";
import { createRegistry } from "../../descriptor/registry.js";
import { type FileFormat, fileFormats } from "../../node/formats/names.js";
import type { SchemaFile } from "../../node/schemas/schema-file.js";
import { validateTable } from "../../validate/calls.js";
import { Pattern, pathFrom } from "../patterns.js";

/** The name of the file that says which schema goes with which files. */
export const SETTINGS = "plainshape.json";

const text: Descriptor = ["string", { min: 1 }];

const shape: Descriptor = {
  $schema: "string?",
  files: {
    _type: "table?",
    _keys: text,
    _values: { _if: "table", _then: { schema: text, as: { _enum: fileFormats, _optional: true } }, _else: text },
  },
  schemas: ["array?", text],
  exclude: ["array?", text],
};

interface Written {
  files?: Record<string, string | { schema: string; as?: FileFormat }>;
  schemas?: string[];
  exclude?: string[];
}

/** One entry of `files`. */
export interface Rule {
  settings: Settings;
  key: string;
  pattern: Pattern;
  schema: string;
  as?: FileFormat;
}

/** A plainshape.json, which holds for its folder and those below, before any further out. */
export class Settings {
  readonly rules: Rule[];
  /** The files and folders with copies of schemas. */
  readonly places: string[];
  private readonly folder: string;
  private readonly excluded: Pattern[];

  constructor(
    readonly file: SchemaFile,
    private readonly outer: Settings | undefined,
  ) {
    const result = validateTable(file.value, shape, { registry: createRegistry() });
    if (!result.ok) throw file.error(result.issues[0].message, result.issues[0].path);
    const { files = {}, schemas = [], exclude = [] } = file.value as Written;
    this.folder = dirname(file.name);
    this.rules = Object.entries(files).map(([key, entry]) => ({
      settings: this,
      key,
      pattern: Pattern.anywhere(key),
      ...(typeof entry === "string" ? { schema: entry } : entry),
    }));
    const places = schemas.map((place) => (isAbsolute(place) ? place : join(this.folder, place)));
    this.places = [...places, ...(outer?.places ?? [])];
    this.excluded = exclude.map(Pattern.anywhere);
  }

  /** The first entry that matches a file. */
  ruleFor(path: string): Rule | undefined {
    const way = pathFrom(this.folder, path);
    return this.rules.find(({ pattern }) => pattern.selects(way)) ?? this.outer?.ruleFor(path);
  }

  excludes(path: string): boolean {
    const way = pathFrom(this.folder, path);
    return this.excluded.some((pattern) => pattern.covers(way)) || this.outer?.excludes(path) === true;
  }
}
