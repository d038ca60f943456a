import type { Document as YamlDocument } from "yaml";
import { escapeControls } from "../../../issues/display.js";
import { Cursor } from "../cursor.js";
import { type Document, emptyFile, syntaxFlaw, unreadable } from "../document.js";
import { MAX_ALIASED_VALUES } from "../limits.js";
import { parseYaml } from "./parse.js";
import { YamlValues } from "./values.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: YAML forbids these, and the library would take them for text
const CONTROL = /[\x00-\x08\x0b-\x1f]/;

/** Reads the documents of a YAML 1.2 text one by one. Those with no content, as after a last `---`, are passed over. */
export function* readYaml(source: string, maxIssues: number): Generator<Document> {
  // The library takes a lone CR for text. Lines and columns stay as they are.
  const cursor = new Cursor(source.replace(/\r\n?/g, "\n"));
  const control = CONTROL.exec(cursor.text);
  if (control) {
    const message = `invalid YAML: a raw control character; in double quotes, write ${escapeControls(control[0])}`;
    yield unreadable([syntaxFlaw(message, control.index)], cursor);
    return;
  }
  const budget = { values: MAX_ALIASED_VALUES };
  let isEmpty = true;
  for (const parsed of parseYaml(cursor.text)) {
    if ("code" in parsed) yield unreadable([parsed], cursor);
    else if (isBlank(parsed)) continue;
    else yield new YamlValues(budget, maxIssues).read(parsed.contents, cursor);
    isEmpty = false;
  }
  if (isEmpty) yield emptyFile();
}

function isBlank({ contents }: YamlDocument.Parsed): boolean {
  return contents === null || (contents.range[0] === contents.range[1] && !contents.tag && !contents.anchor);
}
