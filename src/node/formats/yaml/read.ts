import { escapeControls } from "../../../issues/display.js";
import { Cursor } from "../cursor.js";
import { type Document, emptyFile, type Flaw, syntaxFlaw, unreadable } from "../document.js";
import { MAX_ALIASED_VALUES, MAX_YAML_BYTES, tooLarge } from "../limits.js";
import { type Format, readingWhole } from "../reader.js";
import type { YamlNode } from "./node.js";
import { parseQuickly } from "./quick.js";
import { parseThoroughly } from "./thorough.js";
import { readValues } from "./values.js";

/** YAML 1.2, with any number of documents. */
export const yaml: Format = readingWhole({
  maxBytes: MAX_YAML_BYTES,
  tooLarge: tooLarge("a YAML file", MAX_YAML_BYTES),
  read: readYaml,
});

// biome-ignore lint/suspicious/noControlCharactersInRegex: YAML forbids these, and the parser would take them for text
const CONTROL = /[\x00-\x08\x0b-\x1f]/;

/** A `%YAML` line before the first document, which changes nothing. */
const VERSION = /^%YAML 1\.[12]\n(?=---[ \t\n])/;

/** Reads the documents one by one. Those with no content, as after a last `---`, are passed over. */
function* readYaml(source: string, maxIssues: number): Generator<Document> {
  // The thorough parser takes a lone CR for text. Lines and columns stay as they are.
  const cursor = new Cursor(source.replace(/\r\n?/g, "\n"));
  const control = CONTROL.exec(cursor.text);
  if (control) {
    const message = `invalid YAML: a raw control character; in double quotes, write ${escapeControls(control[0])}`;
    yield unreadable([syntaxFlaw(message, control.index)], cursor);
    return;
  }
  const budget = { values: MAX_ALIASED_VALUES };
  let isEmpty = true;
  for (const parsed of parse(cursor.text)) {
    if ("code" in parsed) yield unreadable([parsed], cursor);
    else if (parsed.kind === "plain" && parsed.text === "" && !parsed.tag && !parsed.anchor) continue;
    else yield readValues(parsed, cursor, budget, maxIssues);
    isEmpty = false;
  }
  if (isEmpty) yield emptyFile();
}

/**
 * Each document's root, or else its first flaw. js-yaml parses what is usual. The `yaml` package is several times
 * slower, but it has the last word: it forgives more, such as a `]` in its key's column, and says better what is wrong.
 */
function* parse(text: string): Generator<YamlNode | Flaw> {
  let start = VERSION.exec(text)?.[0].length ?? 0;
  // A directive belongs to the document after it, so such a text can't be cut at each "---".
  if (text[start] === "%" || text.includes("\n%", start) || text.includes("\ufeff%")) {
    yield* parseThoroughly(text, 0, text.length);
    return;
  }
  const marker = /\n---(?![^ \t\n])/g;
  while (start < text.length) {
    marker.lastIndex = start;
    const end = (marker.exec(text)?.index ?? text.length - 1) + 1;
    const root = parseQuickly(text.slice(start, end), start);
    if (root) yield root;
    else yield* parseThoroughly(text, start, end);
    start = end;
  }
}
