import type { Path } from "../../../issues/issue.js";
import { Cursor } from "../cursor.js";
import {
  type Document,
  emptyFile,
  type Flaw,
  isBlank,
  replaceAt,
  type Spot,
  sampleNumber,
  unreadable,
} from "../document.js";
import { FlawList } from "../flaw-list.js";
import { fitsInMemory, MAX_JSON_BYTES, tooLarge, tooLargeForMemory } from "../limits.js";
import { locate } from "../locate.js";
import type { JsonFormat } from "../names.js";
import { type Format, readingWhole } from "../reader.js";
import { parseQuickly } from "./quick.js";
import { measureJson, SHORT_JSON } from "./size.js";
import { Tokens } from "./tokens.js";
import { walkJson } from "./walk.js";

const NO_FLAWS: readonly Flaw[] = [];

const whole = (format: JsonFormat): Format =>
  readingWhole({
    maxBytes: MAX_JSON_BYTES,
    tooLarge: tooLarge("a JSON document", MAX_JSON_BYTES, "; JSON Lines may be of any size"),
    read: (text, maxIssues) => [isBlank(text) ? emptyFile() : readJson(new Cursor(text), format, maxIssues)],
  });

/** JSON as its standard has it. */
export const json: Format = whole("json");

/** JSON with comments and trailing commas. */
export const jsonc: Format = whole("jsonc");

/** Reads a cursor's text as one JSON value. */
export function readJson(cursor: Cursor, format: JsonFormat, maxIssues: number): Document {
  const size = cursor.text.length > SHORT_JSON ? measureJson(cursor.text) : undefined;
  if (size && !fitsInMemory(size.bytes)) return unreadable([tooLargeForMemory(0)], cursor);
  const value = size?.isTooDeep ? undefined : parseQuickly(cursor.text);
  if (value !== undefined) return { value, flaws: NO_FLAWS, cursor, locate: locateInJson, sample: sampleJson };
  const tokens = new Tokens(cursor.text, format);
  const { flaws, errors } = inspect(tokens, maxIssues);
  if (errors > 0) return unreadable(flaws, cursor);
  return {
    value: JSON.parse(without(tokens.extras, cursor.text)),
    flaws,
    cursor,
    locate: locateInJson,
    sample: sampleJson,
  };
}

function inspect(tokens: Tokens, maxIssues: number): FlawList {
  const list = new FlawList(maxIssues);
  const keysByDepth: Set<string>[] = [];
  list.attempt(() =>
    walkJson(tokens, (path, keyOffset) => {
      const key = path.at(-1);
      if (typeof key === "string") {
        const keys = keysByDepth[path.length - 1];
        if (keys.has(key)) list.duplicate(keyOffset, path);
        keys.add(key);
      }
      if (tokens.token === "{") keysByDepth[path.length] = new Set();
      if (tokens.token === "number") list.checkNumber(tokens.value(), Number(tokens.value()), tokens.start, path);
    }),
  );
  return list;
}

function locateInJson(spots: readonly Spot[], text: string): number[] {
  return locate(spots, (visit) => walkJson(new Tokens(text, "jsonc"), visit));
}

/** The end of a number that may be whole, though it has a point or an exponent. Most lines have none. */
const WHOLE_FLOAT = /\d(?:\.0+|\.\d{16,}|[eE][-+]?\d+)(?![\w".-])/;

function sampleJson(text: string): unknown {
  if (!WHOLE_FLOAT.test(text)) return undefined;
  const tokens = new Tokens(text, "jsonc");
  const changes: [Path, number][] = [];
  walkJson(tokens, (path) => {
    if (tokens.token !== "number") return;
    const literal = tokens.value();
    const number = sampleNumber(literal, Number(literal));
    if (number !== Number(literal)) changes.push([[...path], number]);
  });
  const value: unknown = JSON.parse(without(tokens.extras, text));
  return changes.reduce((root, [path, number]) => replaceAt(root, path, number), value);
}

function without(ranges: [start: number, end: number][], text: string): string {
  let kept = "";
  let from = 0;
  // A comma is known to be trailing only after the comments that follow it.
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    kept += text.slice(from, start);
    from = end;
  }
  return kept + text.slice(from);
}
