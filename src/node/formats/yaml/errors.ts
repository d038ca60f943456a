import type { ErrorCode, YAMLError } from "yaml";
import { nameOfInvisible } from "../characters.js";
import { type Flaw, syntaxFlaw } from "../document.js";

const QUOTE_IT = "put quotes around text";
const INDENTATION = "bad indentation: this line doesn't line up with those before it";
const TAB = "a tab is used to indent; use spaces";

/** The parser's messages in plainer words, where its code is not enough. The first that matches counts. */
const BY_MESSAGE: [message: RegExp, cause: string][] = [
  [/^Missing closing/, "the quotes are never closed, or a later line of the text is not indented"],
  [/^Flow sequence.* end with/, 'the list is never closed with "]", or one of its lines is not indented'],
  [/^Flow map.* end with/, 'the table is never closed with "}", or one of its lines is not indented'],
  [/^Missing , /, 'expected "," between the items'],
  [/^Missing space after :/, 'expected a space after ":"'],
  [/^Comments must be separated/, 'expected a space before the "#" of a comment'],
  [/^Sequence item without/, 'bad indentation, or an item of a list lacks its "- "'],
  [/^Unexpected block-seq-ind on same line/, `a list can't start on its key's line; ${QUOTE_IT} that starts with "- "`],
  [/^A block sequence may not/, 'bad indentation: a "- " item stands among the keys of a table'],
  [
    /^Block scalar header|^Not a YAML token/,
    `text after "|" or ">" starts on the next line; ${QUOTE_IT} that starts so`,
  ],
  [/^Block scalar/, 'bad indentation in the text under "|" or ">"'],
  [/^Block collection cannot start/, `a table or a list can't start on the line of "---"`],
  [/^Unexpected (?:,|empty item)/, 'a "," has no item before it'],
  [/^Unexpected flow-(?:seq|map)-end/, "this bracket closes nothing"],
  [/^Missing directives-end/, 'expected "---" after a line that starts with "%"'],
];

/** No message of the parser's is passed on, since many of them quote the file. */
const BY_CODE: Partial<Record<ErrorCode, string>> = {
  ALIAS_PROPS: "an alias can't have a tag or an anchor",
  BAD_ALIAS: `an anchor or an alias needs a name; ${QUOTE_IT} that starts with & or *`,
  BAD_DIRECTIVE: 'a line that starts with "%" must be a %YAML or %TAG directive',
  BAD_DQ_ESCAPE: "invalid escape in double quotes; for a backslash, write \\\\ or use single quotes",
  BAD_INDENT: INDENTATION,
  BAD_PROP_ORDER: 'a tag or an anchor belongs after the "-", "?" or ":"',
  BAD_SCALAR_START: `${QUOTE_IT} that starts with this character`,
  BLOCK_IN_FLOW: 'inside brackets, items are parted by ",", and none starts with "- "',
  KEY_OVER_1024_CHARS: "a key may have at most 1,024 characters",
  MULTIPLE_ANCHORS: "a value has two anchors",
  MULTIPLE_TAGS: "a value has two tags",
  TAB_AS_INDENT: TAB,
  TAG_RESOLVE_FAILED: `a malformed tag; ${QUOTE_IT} that starts with !`,
};

/** A line of the text. */
interface Line {
  start: number;
  text: string;
}

type Cause = [cause: string, offset: number];

/** A parser's error as a flaw that names the slip behind it, and quotes nothing. */
export function explain(error: YAMLError, text: string): Flaw {
  const line = lineAt(text, error.pos[0]);
  const [cause, offset] = strayCharacter(error, line, text) ?? misreadKey(error, line, text) ?? other(error, line);
  return syntaxFlaw(`invalid YAML: ${cause}`, offset);
}

function lineAt(text: string, offset: number): Line {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const end = text.indexOf("\n", offset);
  return { start, text: text.slice(start, end < 0 ? undefined : end) };
}

/** How far from an error its cause is looked for. */
const REACH = 2000;

/** A space that isn't one: before a key or an item, or right after the ":" or "-" at the start of a line. */
const FALSE_SPACE = /^(?: *(?=[\p{Z}\p{Cf}]+(?:[\w.-]+:|-\s))| *-|[ -]*[\w.-]+:)(?! )([\p{Z}\p{Cf}])/mu;

/** The parser may notice such a slip only some lines later, or blame where the key with it seemed to start. */
function strayCharacter({ pos }: YAMLError, line: Line, text: string): Cause | undefined {
  const last = lineAt(text, Math.min(pos[1], line.start + REACH));
  const from = Math.max(0, line.start - REACH, text.lastIndexOf("\n---", line.start - 2));
  const lines = text.slice(from, Math.min(last.start + last.text.length, line.start + REACH));
  const conflict = /^<{7} /m.exec(lines);
  if (conflict) return ["the marker of a merge conflict was left in the file", from + conflict.index];
  if (line.text.startsWith("```")) return ["a Markdown fence was left in the file", line.start];
  const tab = /^( *)\t\s*[^\s#]/.exec(line.text);
  if (tab) return [TAB, line.start + tab[1].length];
  const space = FALSE_SPACE.exec(lines);
  if (!space) return undefined;
  const offset = from + space.index + space[0].length - space[1].length;
  return [`${nameOfInvisible(space[1])} stands where a plain space should`, offset];
}

/** Text without quotes runs on over lines, so that a slip shows as a key in a strange place. */
function misreadKey({ code, message, pos }: YAMLError, line: Line, text: string): Cause | undefined {
  const [offset] = pos;
  if (/^ *-[^\s\d-]/.test(line.text)) return ['expected a space after the "-" of an item', offset];
  const isNested = message.startsWith("Nested mappings");
  const lacksColon = message.startsWith("Implicit map keys");
  if (!isNested && !lacksColon && code !== "MULTILINE_IMPLICIT_KEY") return undefined;
  const rest = line.text.slice(offset - line.start).trimStart();
  if (isNested) {
    if (/:(?:\s|$)/.test(rest.replace(/\s#.*/, "")))
      return [`a value holds ": "; ${QUOTE_IT} with a colon in it`, offset];
    const next = /\n\s*/y;
    next.lastIndex = line.start + line.text.length;
    const cause = "bad indentation: this line is indented under a key that already has a value";
    return [cause, next.test(text) ? next.lastIndex : offset];
  }
  if (rest.startsWith("- ")) return ['bad indentation: a "- " item stands among the keys of a table', offset];
  if (/^[\w.-]+:\S/.test(rest)) return ['expected a space after ":"', offset];
  if (/^[\w.-]+\s*=/.test(rest)) return ['expected ": " after the key, not "="', offset];
  if (rest.startsWith("//")) return ['a comment starts with "#"', offset];
  if (rest.startsWith("{{")) return ["a template's {{ }} is not YAML; check the file that it makes", offset];
  return ['expected ": " after the key; if this line goes on from the one before, its indentation is bad', offset];
}

function other({ code, message, pos: [offset] }: YAMLError, line: Line): Cause {
  const known = BY_MESSAGE.find(([pattern]) => pattern.test(message))?.[1] ?? BY_CODE[code];
  if (known) return [known, offset];
  const before = line.text.slice(0, offset - line.start).trim();
  if (before === "") return [INDENTATION, offset];
  if (/["']$/.test(before)) return ["more follows the closing quote; put quotes around the whole text", offset];
  if (/[\]}]$/.test(before)) return [`more follows the closing bracket; ${QUOTE_IT} that starts with [ or {`, offset];
  return ["this is not allowed here; if it is text, put quotes around it", offset];
}
