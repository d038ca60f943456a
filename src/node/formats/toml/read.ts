import { Cursor } from "../cursor.js";
import { type Document, syntaxFlaw, unreadable } from "../document.js";
import { tomlLibrary } from "../libraries.js";

/** Reads a TOML text, which is one table. */
export function readToml(text: string, _maxIssues: number): Document[] {
  const cursor = new Cursor(text);
  try {
    const value = JSON.parse(JSON.stringify(tomlLibrary().parse(text)));
    return [{ value, flaws: [], cursor, locate: (spots) => spots.map(() => 0) }];
  } catch (error) {
    return [unreadable([syntaxFlaw((error as Error).message.split("\n")[0], 0)], cursor)];
  }
}
