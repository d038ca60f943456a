import type { Path } from "../../issues/issue.js";
import type { Table } from "../../values/kinds.js";
import { Cursor } from "./cursor.js";

/** Something to report about the text itself, whatever the schema. */
export interface Flaw {
  code: "syntax" | "too_deep" | "too_large" | WarningCode;
  path: Path;
  message: string;
  /** In the document's text. */
  offset: number;
}

const WARNING_CODES = ["inexact_number", "ignored_tag", "misspelt_key", "schema"] as const;

/** The codes of what is worth telling, though it leaves the data valid. */
export type WarningCode = (typeof WARNING_CODES)[number];

/** A value to find in the text, or its key. */
export interface Spot {
  path: Path;
  isKey: boolean;
}

/** One value read from a file: all of a JSON or TOML file, one of the JSON Lines, or one YAML document. */
export interface Document {
  /** `undefined` if a flaw kept it from being read. */
  value: unknown;
  flaws: readonly Flaw[];
  cursor: Cursor;
  /** The offset of each spot, or else of the nearest value around it that exists. */
  locate(spots: readonly Spot[], text: string): number[];
  /** What `sampleOf` gives; `undefined` if that is the value itself. */
  sample?(text: string): unknown;
}

/**
 * A document's value for drafting a schema, as in `inference.add(sampleOf(document))`. JavaScript can't tell `1.0` or
 * `1e3` from an integer, so each whole number that is written with a point or an exponent is 0.5 here. The text may be
 * read a second time, which those who take `document.value` don't pay for.
 */
export function sampleOf(document: Document): unknown {
  return document.sample?.(document.cursor.text) ?? document.value;
}

/** What a number counts as in `sampleOf`, given how it is written. */
export function sampleNumber(literal: string, value: number): number {
  return Number.isInteger(value) && /^[-+]?\d*[.eE]/.test(literal) ? 0.5 : value;
}

/** Puts a value in the place of one that a parser has just made, and gives the root. */
export function replaceAt(root: unknown, path: Path, value: unknown): unknown {
  if (path.length === 0) return value;
  let parent = root as Table;
  for (let index = 0; index < path.length - 1; index++) parent = parent[path[index]] as Table;
  parent[path[path.length - 1]] = value;
  return root;
}

/** Thrown to end the reading of a document. */
export class Stop {
  constructor(readonly flaw: Flaw) {}
}

/** Whether a finding is a warning, and no issue. */
export function isWarning({ code }: { code: string }): boolean {
  return (WARNING_CODES as readonly string[]).includes(code);
}

export function syntaxFlaw(message: string, offset: number, path: Path = []): Flaw {
  return { code: "syntax", path, message, offset };
}

/** A document that has flaws in place of a value. */
export function unreadable(flaws: readonly Flaw[], cursor: Cursor = new Cursor("")): Document {
  return { value: undefined, flaws, cursor, locate: () => [] };
}

/** Whether a text is nothing but white space. */
export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Stands for a file that holds no value at all. */
export function emptyFile(): Document {
  return unreadable([syntaxFlaw("the file is empty: it holds no value", 0)]);
}
