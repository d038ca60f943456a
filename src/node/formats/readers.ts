import { type Document, syntaxFlaw, unreadable } from "./document.js";
import { jsonLines } from "./json/lines.js";
import { json, jsonc } from "./json/read.js";
import { type FileFormat, unreadableFormatOf } from "./names.js";
import type { Format, Reader } from "./reader.js";
import { toml } from "./toml/read.js";
import { yaml } from "./yaml/read.js";

const FORMATS: Record<FileFormat, Format> = { json, jsonc, jsonl: jsonLines, yaml, toml };

/** A reader for one file. Its `path` and `size` are given where they are known. */
export function readerFor(format: FileFormat, maxIssues: number, size = 0, path = ""): Reader {
  const reader = FORMATS[format](maxIssues, size);
  const other = format === "json" || format === "jsonc" ? unreadableFormatOf(path) : undefined;
  if (!other) return reader;
  // A file may hold JSON whatever its name, so the name is blamed only when it doesn't.
  const end = reader.end.bind(reader);
  reader.end = () => Array.from(end(), (document) => blameFormat(document, other));
  return reader;
}

function blameFormat(document: Document, format: string): Document {
  // A flaw with a path, such as a duplicate key, is one in JSON that was read so far.
  const flaw = document.flaws.find(({ code, path }) => code === "syntax" && path.length === 0);
  if (!flaw) return document;
  const message = `${format} is not supported: the formats that can be read are JSON, JSONC, JSON Lines, YAML and TOML`;
  return unreadable([syntaxFlaw(message, flaw.offset)], document.cursor);
}
