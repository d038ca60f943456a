import type { Path } from "../../issues/issue.js";
import { Cursor } from "./cursor.js";

/** Something to report about the text itself, whatever the schema. */
export interface Flaw {
  code: "syntax" | "too_deep" | "too_large" | WarningCode;
  path: Path;
  message: string;
  /** In the document's text. */
  offset: number;
}

/** The flaws that leave a document fit to be checked. */
export type WarningCode = "inexact_number" | "ignored_tag";

/** A value to find in the text, or its key. */
export interface Spot {
  path: Path;
  isKey: boolean;
}

/** One value read from a file: all of a JSON file, one of the JSON Lines, or one YAML document. */
export interface Document {
  /** `undefined` if a flaw kept it from being read. */
  value: unknown;
  flaws: readonly Flaw[];
  cursor: Cursor;
  /** The offset of each spot, or else of the nearest value around it that exists. */
  locate(spots: readonly Spot[], text: string): number[];
}

/** Thrown to end the reading of a document. */
export class Stop {
  constructor(readonly flaw: Flaw) {}
}

export function isWarning({ code }: { code: string }): boolean {
  return code === "inexact_number" || code === "ignored_tag";
}

export function syntaxFlaw(message: string, offset: number, path: Path = []): Flaw {
  return { code: "syntax", path, message, offset };
}

/** A document that has flaws in place of a value. */
export function unreadable(flaws: readonly Flaw[], cursor: Cursor = new Cursor("")): Document {
  return { value: undefined, flaws, cursor, locate: () => [] };
}

/** Stands for a file that holds no value at all. */
export function emptyFile(): Document {
  return unreadable([syntaxFlaw("the file is empty: it holds no value", 0)]);
}
