import type { Flaw } from "./document.js";

const MIB = 2 ** 20;

/** The most bytes in one JSON document, or in one line of JSON Lines. */
export const MAX_JSON_BYTES: number = 256 * MIB;

/** The most bytes in a YAML file, whose parsers need far more memory than the text does. */
export const MAX_YAML_BYTES: number = 32 * MIB;

/** The most bytes in a TOML file. */
export const MAX_TOML_BYTES: number = 32 * MIB;

/** The deepest nesting in YAML. Its parsers recurse, and one runs out of stack at about 800 levels. */
export const MAX_YAML_DEPTH = 500;

/** The most values that aliases may add to a YAML file. */
export const MAX_ALIASED_VALUES = 5_000_000;

/** The part of Node's heap in which nothing stays. */
const YOUNG_GENERATION = 48 * MIB;

let heapLimit: number | undefined;

/** The refusal of a text that is past its limit in bytes. */
export function tooLarge(what: string, limit: number, advice = ""): Flaw {
  const message = `too large to check: the limit for ${what} is ${limit / MIB} MiB${advice}`;
  return { code: "too_large", path: [], message, offset: 0 };
}

/** Whether a document that needs this many bytes can be read. Running out would end the process without a word. */
export function fitsInMemory(bytes: number): boolean {
  if (bytes < 16 * MIB) return true;
  // Not imported, since loading it would slow every start.
  heapLimit ??= process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
  return bytes < 0.85 * heapLimit - YOUNG_GENERATION;
}

/** How often any of the characters in `marks` stands in a text: a bound on its entries that is quick to take. */
export function countMarks(text: string, marks: string): number {
  let count = 0;
  for (const mark of marks) for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

/** The refusal of a document that `fitsInMemory` has no room for. */
export function tooLargeForMemory(offset: number): Flaw {
  const message = "too large to check in Node's memory; split it, or raise --max-old-space-size in NODE_OPTIONS";
  return { code: "too_large", path: [], message, offset };
}

/** The refusal of a text of this many bytes, if it doesn't fit twice, as it must while its pieces are joined. */
export function refusalOfText(bytes: number): Flaw | undefined {
  return fitsInMemory(2 * bytes) ? undefined : tooLargeForMemory(0);
}

/** The refusal of the table or array that opens one level too many. */
export function tooDeep(limit: number, offset: number): Flaw {
  return { code: "too_deep", path: [], message: `nested more than ${limit} levels deep`, offset };
}
