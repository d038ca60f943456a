import type { Path } from "../../../issues/issue.js";
import { MAX_DEPTH } from "../../../values/depth.js";
import { Stop } from "../document.js";
import { tooDeep } from "../limits.js";
import type { Visit } from "../locate.js";
import type { Tokens } from "./tokens.js";

/** Visits each value of a JSON text as `tokens` stands at its start, without recursion. Throws `Stop` at a fault. */
export function walkJson(tokens: Tokens, visit: Visit): void {
  // A number stands for an open array, and a string for an open table.
  const path: Path = [];
  tokens.next();
  do {
    const keyOffset = tokens.start;
    if (typeof path.at(-1) === "string") path[path.length - 1] = readKey(tokens);
    const { token } = tokens;
    const opens = token === "{" || token === "[";
    if (!opens && token !== "string" && token !== "number" && token !== "word") throw tokens.unexpected("a value");
    if (opens && path.length >= MAX_DEPTH) throw new Stop(tooDeep(MAX_DEPTH, tokens.start));
    visit(path, keyOffset, tokens.start);
    tokens.next();
    if (opens) path.push(token === "[" ? 0 : "");
    if (!opens || tokens.token === closerOf(path)) leaveValue(tokens, path);
  } while (path.length > 0);
  if (tokens.format !== "jsonl" && (tokens.token === "{" || tokens.token === "[")) {
    throw tokens.stop("a second value follows the first; for a file with one value a line, use --as jsonl");
  }
  if (tokens.token !== "end") throw tokens.unexpected("nothing after the value");
}

const closerOf = (path: Path): "]" | "}" => (typeof path.at(-1) === "number" ? "]" : "}");

function readKey(tokens: Tokens): string {
  if (tokens.token !== "string") throw tokens.unexpected("a key in double quotes");
  const key = tokens.value();
  if (tokens.next() !== ":") throw tokens.unexpected('":" after the key');
  tokens.next();
  return key;
}

/** Closes what ends here, and stops at the start of the next entry. */
function leaveValue(tokens: Tokens, path: Path): void {
  while (path.length > 0) {
    const closer = closerOf(path);
    if (tokens.token === ",") {
      const comma = tokens.start;
      if (tokens.next() !== closer) {
        if (closer === "]") (path[path.length - 1] as number)++;
        return;
      }
      tokens.extra("a trailing comma", comma, comma + 1);
    }
    if (tokens.token !== closer) throw tokens.unexpected(`"," or "${closer}"`);
    path.pop();
    tokens.next();
  }
}
