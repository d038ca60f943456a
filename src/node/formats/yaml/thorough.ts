import type { CST, Document, ParsedNode } from "yaml";
import type { Flaw } from "../document.js";
import { loadYaml } from "../libraries.cjs";
import { fitsInMemory, MAX_YAML_DEPTH, tooDeep, tooLargeForMemory } from "../limits.js";
import { explain } from "./errors.js";
import { type YamlNode, yamlNode } from "./node.js";

let yaml: typeof import("yaml");

// Duplicate keys, merges and aliases are left to values.ts: the library's handling of them takes quadratic time.
const OPTIONS = { schema: "core", uniqueKeys: false, merge: false, resolveKnownTags: false } as const;

/** Where the parser was stopped, and why, unless it has already reported that itself. */
interface Cut {
  offset?: number;
  flaw?: Flaw;
}

/** The root of each document between two offsets of a file's text, or else its first flaw. */
export function* parseThoroughly(file: string, from: number, to: number): Generator<YamlNode | Flaw> {
  yaml ??= loadYaml();
  const text = file.slice(0, to);
  for (let start = from; start < to; ) {
    const cut: Cut = {};
    const documents = new yaml.Composer(OPTIONS).compose(tokensOf(text, start, cut), true, start);
    for (let document = nextOf(documents); document; document = nextOf(documents)) {
      if (document.errors.length > 0) yield firstFlaw(document, text);
      else if (document.contents) yield nodeOf(document.contents);
    }
    if (cut.flaw) yield cut.flaw;
    if (cut.offset === undefined) return;
    const nextDocument = /\n---\s/g;
    nextDocument.lastIndex = cut.offset;
    start = (nextDocument.exec(text)?.index ?? to) + 1;
  }
}

function nodeOf(parsed: ParsedNode): YamlNode {
  const [offset] = parsed.range;
  if (yaml.isAlias(parsed)) return yamlNode("alias", offset, parsed.source);
  const node = yaml.isScalar(parsed)
    ? yamlNode(parsed.type === "PLAIN" ? "plain" : "text", offset, parsed.source)
    : yamlNode(yaml.isMap(parsed) ? "table" : "list", offset);
  node.tag = parsed.tag?.replace("tag:yaml.org,2002:", "!!");
  node.anchor = parsed.anchor;
  if (yaml.isSeq(parsed)) node.items = parsed.items.map(nodeOf);
  if (yaml.isMap(parsed)) {
    for (const { key, value } of parsed.items) {
      node.items.push(nodeOf(key), value ? nodeOf(value) : yamlNode("plain", key.range[0]));
    }
  }
  return node;
}

/** The library makes an Error for each fault, and in a text full of them the stack traces cost the most. */
function nextOf(documents: Iterator<Document.Parsed>): Document.Parsed | undefined {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return documents.next().value;
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}

/** Feeds the parser by hand, to stop it before it runs out of stack or memory. */
function* tokensOf(text: string, start: number, cut: Cut): Generator<CST.Token> {
  const parser = new yaml.Parser();
  parser.offset = start;
  let bytes = 0;
  for (const lexeme of new yaml.Lexer().lex(text.slice(start))) {
    for (const token of parser.next(lexeme)) {
      yield token;
      bytes = 0;
      if (token.type !== "error") continue;
      cut.offset = token.offset;
      return;
    }
    // What the library was measured to keep for a token, and for an item or a collection.
    bytes += lexeme.length === 1 && "[{,-".includes(lexeme) ? 570 : 170;
    // The stack holds the document, the open collections, and perhaps a scalar.
    const past = parser.stack[MAX_YAML_DEPTH + 1];
    if (past && "items" in past) cut.flaw = tooDeep(MAX_YAML_DEPTH, past.offset);
    else if (!fitsInMemory(bytes + 2 * text.length)) cut.flaw = tooLargeForMemory(parser.stack[0]?.offset ?? start);
    if (!cut.flaw) continue;
    cut.offset = Math.max(start, parser.offset - 1);
    return;
  }
  yield* parser.end();
}

/** The errors after the first are mostly its echoes. */
function firstFlaw({ errors, contents }: Document.Parsed, text: string): Flaw {
  const error = errors.reduce((first, other) => (other.pos[0] < first.pos[0] ? other : first));
  const [offset] = error.pos;
  if (error.code === "RESOURCE_EXHAUSTION") {
    return { code: "too_deep", path: [], message: "nested too deep for the call stack", offset };
  }
  const flaw = explain(error, text);
  // Open quotes are noticed where the text gives out, which may be the end of the file.
  if (contents && flaw.offset === offset && error.message.startsWith("Missing closing")) {
    flaw.offset = lastBefore(nodeOf(contents), offset).offset;
  }
  return flaw;
}

function lastBefore(node: YamlNode, offset: number): YamlNode {
  const item = node.items.findLast((other) => other.offset < offset);
  return item ? lastBefore(item, offset) : node;
}
