import { formats } from "../../../descriptor/formats.js";
import type { Path } from "../../../issues/issue.js";
import { setEntry } from "../../../values/entries.js";
import type { Table } from "../../../values/kinds.js";
import { Cursor } from "../cursor.js";
import { type Document, replaceAt, type Spot, Stop, sampleNumber, syntaxFlaw, unreadable } from "../document.js";
import { FlawList } from "../flaw-list.js";
import { countMarks, fitsInMemory, MAX_TOML_BYTES, tooLarge, tooLargeForMemory } from "../limits.js";
import { locate } from "../locate.js";
import { type Format, readingWhole } from "../reader.js";
import { NO_SUCH_DATE } from "./errors.js";
import { parseToml } from "./parse.js";
import { walkToml } from "./walk.js";

/** TOML 1.1, which includes 1.0. A file is one table, even if it is empty. */
export const toml: Format = readingWhole({
  maxBytes: MAX_TOML_BYTES,
  tooLarge: tooLarge("a TOML file", MAX_TOML_BYTES),
  read: (text, maxIssues) => [readToml(text, maxIssues)],
});

/** The most memory that the parser and the copy were measured to take for one table, array or entry. */
const BYTES_PER_ENTRY = 1000;

const DATE_OR_TIME = /^(?:\d{4}-|\d\d:)/;
const DATE_FORMATS = ["date", "time", "datetime", "datetime-local"] as const;

function readToml(source: string, maxIssues: number): Document {
  // So that a text of many lines is the same on every system. Lines and columns stay as they are.
  const cursor = new Cursor(source.replaceAll("\r\n", "\n"));
  const { text } = cursor;
  if (!fitsInMemory(countMarks(text, "=.,[{") * BYTES_PER_ENTRY + 4 * text.length)) {
    return unreadable([tooLargeForMemory(0)], cursor);
  }
  const list = new FlawList(maxIssues);
  const value = list.attempt(() => readTable(text, list, false));
  if (list.errors > 0) return unreadable(list.flaws, cursor);
  return { value, flaws: list.flaws, cursor, locate: locateInToml, sample: sampleToml };
}

const locateInToml = (spots: readonly Spot[], text: string): number[] =>
  locate(spots, (visit) => walkToml(text, visit));

const sampleToml = (text: string): unknown => readTable(text, new FlawList(0), true);

function readTable(text: string, list: FlawList, isSample: boolean): unknown {
  const table = parseToml(text);
  const visitWord = (path: Path, literal: string, offset: number): void => {
    if (DATE_OR_TIME.test(literal)) {
      const date = dateText(literal);
      // The parser leaves much to `new Date`, which takes 30 February for a day in March.
      if (!DATE_FORMATS.some((name) => formats[name](date))) throw new Stop(syntaxFlaw(NO_SUCH_DATE, offset));
      replaceAt(table, path, date);
    } else if (isSample || literal.length > 15 || /e/i.test(literal)) {
      const digits = literal.replaceAll("_", "");
      const number = Number(digits);
      if (Number.isNaN(number)) return;
      list.checkNumber(digits, number, offset, path);
      replaceAt(table, path, isSample ? sampleNumber(digits, number) : number);
    }
  };
  walkToml(text, () => {}, visitWord);
  return withPrototypes(table);
}

/** As written, but for TOML's two shorthands that RFC 3339's formats refuse: a space for the T, and no seconds. */
function dateText(literal: string): string {
  return literal.replace(" ", "T").replace(/(?<=(?:^|T)\d\d:\d\d)(?!:)/i, ":00");
}

/** The parser's tables have no prototype, unlike those of every other format. */
function withPrototypes(value: unknown): unknown {
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(withPrototypes);
  const table: Table = {};
  for (const key in value) setEntry(table, key, withPrototypes((value as Table)[key]));
  return table;
}
