import { MAX_DEPTH } from "../../../values/depth.js";
import type { Table } from "../../../values/kinds.js";

const QUOTE = 34;
const BACKSLASH = 92;

/** The value of a text that is valid JSON with nothing to report; `undefined` if it needs a closer look. */
export function parseQuickly(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  // A duplicate leaves the value with fewer keys than the text has.
  return keysInValue(value, MAX_DEPTH) === keysInText(text) ? value : undefined;
}

/** NaN if a number may have been rounded, or if the value is nested too deep. */
function keysInValue(value: unknown, levels: number): number {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER ? Number.NaN : 0;
  if (typeof value !== "object" || value === null) return 0;
  if (levels === 0) return Number.NaN;
  let count = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      if (typeof value[index] !== "string") count += keysInValue(value[index], levels - 1);
    }
    return count;
  }
  for (const key in value) {
    const child = (value as Table)[key];
    count += typeof child === "string" ? 1 : 1 + keysInValue(child, levels - 1);
  }
  return count;
}

/** Counts the colons that follow an unescaped quote. Never too few; too many only if a string starts with a colon. */
function keysInText(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 2)) {
    let before = colon - 1;
    let char = text.charCodeAt(before);
    while (char <= 32) char = text.charCodeAt(--before);
    if (char !== QUOTE) continue;
    let backslashes = 0;
    while (text.charCodeAt(--before) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) count++;
  }
  return count;
}
