import type { Cursor } from "../cursor.js";
import { type Document, type Flaw, Stop, unreadable } from "../document.js";
import { FlawList } from "../flaw-list.js";
import { fitsInMemory, tooLargeForMemory } from "../limits.js";
import type { JsonFormat } from "../names.js";
import { locateInJson } from "./locate.js";
import { parseQuickly } from "./quick.js";
import { measureJson, SHORT_JSON } from "./size.js";
import { Tokens } from "./tokens.js";
import { walkJson } from "./walk.js";

const NO_FLAWS: readonly Flaw[] = [];

/** Reads a cursor's text as one JSON value. */
export function readJson(cursor: Cursor, format: JsonFormat, maxIssues: number): Document {
  const size = cursor.text.length > SHORT_JSON ? measureJson(cursor.text) : undefined;
  if (size && !fitsInMemory(size.bytes)) return unreadable([tooLargeForMemory(0)], cursor);
  const value = size?.isTooDeep ? undefined : parseQuickly(cursor.text);
  if (value !== undefined) return { value, flaws: NO_FLAWS, cursor, locate: locateInJson };
  const tokens = new Tokens(cursor.text, format);
  const { flaws, errors } = inspect(tokens, maxIssues);
  if (errors > 0) return unreadable(flaws, cursor);
  return { value: JSON.parse(without(tokens.extras, cursor.text)), flaws, cursor, locate: locateInJson };
}

function inspect(tokens: Tokens, maxIssues: number): FlawList {
  const list = new FlawList(maxIssues);
  const keysByDepth: Set<string>[] = [];
  try {
    walkJson(tokens, (path, keyOffset) => {
      const key = path.at(-1);
      if (typeof key === "string") {
        const keys = keysByDepth[path.length - 1];
        if (keys.has(key)) list.duplicate(keyOffset, path);
        keys.add(key);
      }
      if (tokens.token === "{") keysByDepth[path.length] = new Set();
      if (tokens.token === "number") list.checkNumber(tokens.value(), Number(tokens.value()), tokens.start, path);
    });
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    list.add(error.flaw);
  }
  return list;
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
