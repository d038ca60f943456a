import type { CST, Document, YAMLError } from "yaml";
import { type Flaw, syntaxFlaw } from "../document.js";
import { yamlLibrary } from "../libraries.js";
import { fitsInMemory, MAX_YAML_DEPTH, tooDeep, tooLargeForMemory } from "../limits.js";

// Duplicate keys, merges and aliases are left to YamlValues: the library's handling of them takes quadratic time.
const OPTIONS = { schema: "core", uniqueKeys: false, merge: false, resolveKnownTags: false } as const;

/** Where the parser was stopped, and why, unless it has already reported that itself. */
interface Cut {
  offset?: number;
  flaw?: Flaw;
}

/** Each document as the library parses it, or else its first flaw. */
export function* parseYaml(text: string): Generator<Document.Parsed | Flaw> {
  const { Composer } = yamlLibrary();
  for (let start = 0; start < text.length; ) {
    const cut: Cut = {};
    const documents = new Composer(OPTIONS).compose(tokensOf(text, start, cut), true, start);
    for (let document = nextOf(documents); document; document = nextOf(documents)) {
      yield document.errors.length > 0 ? firstFlaw(document.errors) : document;
    }
    if (cut.flaw) yield cut.flaw;
    if (cut.offset === undefined) return;
    const nextDocument = /\n---\s/g;
    nextDocument.lastIndex = cut.offset;
    start = (nextDocument.exec(text)?.index ?? text.length) + 1;
  }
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
  const { Lexer, Parser } = yamlLibrary();
  const parser = new Parser();
  parser.offset = start;
  let bytes = 0;
  for (const lexeme of new Lexer().lex(text.slice(start))) {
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
function firstFlaw(errors: YAMLError[]): Flaw {
  const { code, message, pos } = errors.reduce((first, error) => (error.pos[0] < first.pos[0] ? error : first));
  if (code === "RESOURCE_EXHAUSTION") {
    return { code: "too_deep", path: [], message: "nested too deep for the call stack", offset: pos[0] };
  }
  return syntaxFlaw(`invalid YAML: ${message.length > 160 ? `${message.slice(0, 159)}…` : message}`, pos[0]);
}
