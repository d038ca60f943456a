// How a data file names its own schema.

import { statSync } from "node:fs";
import { Cursor, type Position } from "../../node/formats/cursor.js";
import type { Document } from "../../node/formats/document.js";
import { formatOf } from "../../node/formats/names.js";
import { readDocumentsSync } from "../../node/formats/read-file.js";
import { readText } from "../../node/schemas/read-text.js";
import { schemaHintOf } from "../../node/schemas/recognise.js";

/** A schema's path or URL, and where a file gives it. */
interface Declaration extends Position {
  schema: string;
}

/** A larger file is bulk data, and is not searched. */
const MAX_BYTES = 2 ** 26;

const COMMENTS = {
  yaml: /^[ \t]*(?:---[ \t]+)?#[ \t]*(?:yaml-language-server[ \t]*:.*?\$schema=|\$schema:[ \t]*(?=\S*[./]\S))(\S+)/dgm,
  toml: /^[ \t]*#:schema[ \t]+(\S.*?)[ \t]*$/dgm,
};

/** The start of the first line that is no comment, directive or `---`. */
const CONTENT = /^(?!---|%)[ \t]*[^\s#]/m;

/** For a document that can't be parsed, whose fault would otherwise hide its schema and so itself. */
const KEY = /(?:^|[{,])[ \t]*["']?\$schema["']?[ \t]*[:=]\s*["']?([^\s"',]+)/dm;

/** What each document of a file declares; an empty list if none does. */
export function declarationsIn(path: string): (Declaration | undefined)[] {
  const format = formatOf(path);
  if (!format || format === "jsonl" || statSync(path).size > MAX_BYTES) return [];
  const text = readText(path);
  if (!/[$:]schema/.test(text)) return [];
  const cursor = new Cursor(text);
  const declared = (match: RegExpMatchArray): Declaration => ({
    schema: match[1].replace(/^(["'])(.*)\1$/, "$2"),
    ...cursor.moveTo(match.indices?.[1]?.[0] ?? 0),
  });
  const comments = format === "yaml" || format === "toml" ? commentsIn(text, COMMENTS[format]).map(declared) : [];
  const documents = readDocumentsSync(path, format);
  const declarations = documents.map((document) => {
    // Each comment holds for the documents that start after it, until another takes over.
    const line = firstLineOf(document);
    const own =
      comments.findLast((comment) => comment.line <= line) ?? (documents.length === 1 ? comments[0] : undefined);
    // This is how editors are told to leave a file alone.
    if (own?.schema === "none") return undefined;
    if (own || document.value !== undefined) return own ?? keyOf(document);
    const match = KEY.exec(text);
    return match && schemaHintOf({ $schema: match[1] }) ? declared(match) : undefined;
  });
  return declarations.some(Boolean) ? declarations : [];
}

/** An indented comment below the start may be a line of another file, which this one holds as text. */
function commentsIn(text: string, pattern: RegExp): RegExpMatchArray[] {
  const start = text.search(CONTENT);
  return [...text.matchAll(pattern)].filter(({ 0: line, index }) => start < 0 || index < start || /^\S/.test(line));
}

function firstLineOf(document: Document): number {
  const { value, flaws, cursor } = document;
  return cursor.moveTo(
    value === undefined ? flaws[0].offset : document.locate([{ path: [], isKey: false }], cursor.text)[0],
  ).line;
}

function keyOf(document: Document): Declaration | undefined {
  const schema = schemaHintOf(document.value);
  if (schema === undefined) return undefined;
  const [offset] = document.locate([{ path: ["$schema"], isKey: false }], document.cursor.text);
  return { schema, ...document.cursor.moveTo(offset) };
}
