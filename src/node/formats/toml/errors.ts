import type { TomlError } from "smol-toml";
import { display } from "../../../issues/display.js";
import { MAX_DEPTH } from "../../../values/depth.js";
import { nameOfInvisible } from "../characters.js";
import { type Flaw, syntaxFlaw } from "../document.js";
import { tooDeep } from "../limits.js";

/** For a date or a time that has the look of one and doesn't exist. */
export const NO_SUCH_DATE = "invalid TOML: there is no such date or time";

/** The parser's reasons in plainer words. The first that matches counts. */
const CAUSES: [reason: RegExp, cause: string][] = [
  [/^invalid date-time/, "a date is written as 2024-05-27, and a time as 07:32:00"],
  [/leading zero/, "a number may not start with 0; put quotes around text"],
  [/underscore/, "an underscore in a number must stand between two digits"],
  [/numeric/, "not a number; put quotes around text"],
  [/^invalid value/, "not a value; put quotes around text, and write true and false in lower case"],
  [/escape/, "invalid escape in a string; for a backslash, write \\\\ or use single quotes"],
  [/^illegal quoted key/, "a key can't be in triple quotes"],
  [/^unfinished string/, "the string is never closed"],
  [/^unfinished array/, 'the array is never closed with "]"'],
  [/^unfinished table/, 'the table is never closed with "}"'],
  [/^expected comma/, 'expected "," or the closing bracket'],
  [/^expected end of table array/, 'expected "]]" at the end of the header'],
  [/end-of-line/, "expected the end of the line; each key and each header needs a line of its own"],
  [/end of key|empty bare key/, 'expected a key, then "=" and a value'],
];

/** A parser's error as a flaw that names the cause, and quotes no value. */
export function explain({ message, line, column }: TomlError, text: string): Flaw {
  const reason = message.slice(message.indexOf(": ") + 2, message.indexOf("\n"));
  let lineStart = 0;
  for (let count = 1; count < line; count++) lineStart = text.indexOf("\n", lineStart) + 1;
  const offset = Math.min(lineStart + column - 1, text.length);
  if (reason.includes("excessively nested")) return tooDeep(MAX_DEPTH, offset);
  if (reason === "invalid date") return syntaxFlaw(NO_SUCH_DATE, offset);
  const before = text.slice(lineStart, offset);
  const [rest] = text.slice(offset).split("\n", 1);
  if (reason.includes("redefine")) return duplicate(rest, offset);
  return syntaxFlaw(`invalid TOML: ${causeOf(reason, before, rest)}`, offset);
}

function duplicate(rest: string, offset: number): Flaw {
  const [written] = /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^=\]"'])*/.exec(rest.slice(0, 200)) as RegExpExecArray;
  return syntaxFlaw(`duplicate key ${display(written.trim())}: it, or a table on its path, is already defined`, offset);
}

/** `before` and `rest` are the two parts of the fault's line. */
function causeOf(reason: string, before: string, rest: string): string {
  if (rest[0] === "\r") return "a line ends in a lone CR; save the file with LF or CRLF";
  const invisible = nameOfInvisible(rest);
  if (invisible) return `${invisible} is not allowed here`;
  if (/^[‘’“”„]/.test(rest)) return "strings take straight quotes";
  if (rest.startsWith("```")) return "a Markdown fence was left in the file";
  if (before.trim() === "" && /^(?:;|\/\/)/.test(rest)) return 'a comment starts with "#"';
  if (reason.includes("in strings")) return 'the string is not closed on its line; for several lines, use """';
  if (reason === "invalid value" && /^(?:#|$)/.test(rest)) return "the value is missing";
  if (reason === "invalid value" && /^(?:null|nil|none)\b/i.test(rest)) return "there is no null; leave the key out";
  if (reason.includes("in key") || reason.startsWith("incomplete")) {
    if (/^\s*\[/.test(before) && !rest.includes("]")) return 'expected "]" at the end of the header';
    const lacksSign = reason.startsWith("incomplete") || rest === "" || rest[0] === ":";
    if (lacksSign) return 'expected "=" after the key';
    return 'expected "=" after the key; put quotes around a key with more than letters, digits, "_" and "-"';
  }
  return CAUSES.find(([pattern]) => pattern.test(reason))?.[1] ?? reason;
}
