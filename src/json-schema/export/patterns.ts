// JSON Schema's patterns have no flags and run in Unicode mode.

const TOKEN =
  /\[(?:\\.|[^\]\\])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|.)|\(\?(?:<?[=!]|:|<[^>]*>)|\{\d+,?\d*\}|./gs;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** A pattern that matches exactly this text. */
export function literal(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** Whether a pattern's groups are referred to or named, so that it can't be joined with another. */
export function namesGroups(pattern: string): boolean {
  return (pattern.match(TOKEN) ?? []).some((token) => /^(?:\\[1-9k]|\(\?<[^=!])/.test(token));
}

/** Drops the backslashes that mean nothing: Unicode mode refuses them. */
function withoutIdleEscapes(token: string): string {
  const needed = token[0] === "[" ? /[\da-z$()*+.?[\\\]^{|}-]/i : /[\da-z$()*+.?[\\\]^{|}]/i;
  return token.replace(/\\(.)/gs, (written, char) => (needed.test(char) ? written : char));
}

function inEitherCase(token: string): string {
  if (/^[a-z]$/i.test(token)) return `[${token.toUpperCase()}${token.toLowerCase()}]`;
  if (token[0] !== "[") return token;
  const opening = token[1] === "^" ? "[^" : "[";
  const rest = token.slice(opening.length);
  const [exact, folded] = ["", "i"].map((flags) => new RegExp(`[${rest.replace(/^\^/, "\\^")}`, flags));
  const added = [...LETTERS].map((letter) => (folded.test(letter) && !exact.test(letter) ? letter : " ")).join("");
  const ranges = `${added.slice(0, 26)} ${added.slice(26)}`.replace(/(\w)\w+(\w)/g, "$1-$2").replaceAll(" ", "");
  return opening + ranges + (ranges ? rest.replace(/^-/, "\\-") : rest);
}

/** Whether a token can match half of a surrogate pair outside Unicode mode. */
function isWide(token: string): boolean {
  return /^(?:\.$|\[|\\[DSW])/.test(token) && new RegExp(token).test("\ud83d");
}

/** Whether the tokens from `index` on begin with something that no half of a surrogate pair can match. */
function startsNarrow(tokens: string[], index: number): boolean {
  let at = index;
  while (tokens[at] === ")") at++;
  if (at === tokens.length || tokens[at] === "$") return true;
  return !/^(?:[(|*+?{^]|\\b)/.test(tokens[at]) && !isWide(tokens[at]) && !/^(?:[*?]|\{0)/.test(tokens[at + 1] ?? "");
}

/** Whether a pattern that reads UTF-16 units is sure to match the same texts when it reads code points. */
function ignoresMode(tokens: string[]): boolean {
  const source = tokens.join("");
  if (/[\ud800-\udfff]|\\(?:[pP]|u\{|u[dD][89a-fA-F])/.test(source.replaceAll("\\\\", ""))) return false;
  const looksAround = tokens.some((token) => /^(?:\(\?(?:<[=!]|!)|\\[B1-9k])/.test(token));
  return tokens.every((token, index) => {
    if (!isWide(token)) return true;
    if (looksAround || !new RegExp(token, "u").test("\u{1f600}")) return false;
    if (index === tokens.length - 1) return true;
    // A run of any length takes both halves of a pair, provided that what follows can't take the second.
    return /^[*+]$/.test(tokens[index + 1]) && startsNarrow(tokens, index + (tokens[index + 2] === "?" ? 3 : 2));
  });
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

/** A regular expression as a JSON Schema pattern with the same matches, or what stands in the way. */
export function patternOf({ source, flags }: RegExp): string | { obstacle: string } {
  let tokens = (source.match(TOKEN) ?? []).map(withoutIdleEscapes);
  if (flags.includes("v")) return { obstacle: 'a pattern with the "v" flag' };
  if (flags.includes("m") && tokens.some((token) => token === "^" || token === "$")) {
    return { obstacle: 'a pattern with the "m" flag' };
  }
  if (flags.includes("s")) tokens = tokens.map((token) => (token === "." ? "[\\s\\S]" : token));
  if (!compiles(tokens.join(""))) return { obstacle: "a pattern that doesn't compile in Unicode mode" };
  if (flags.includes("i")) {
    if (flags.includes("u") || /[^ -~]|\\[ux]/.test(source) || namesGroups(source)) {
      return { obstacle: 'the "i" flag of a pattern that is more than plain ASCII' };
    }
    tokens = tokens.map(inEitherCase);
  }
  if (flags.includes("u") || ignoresMode(tokens)) return tokens.join("");
  return { obstacle: 'a pattern that may match differently in Unicode mode (give it the "u" flag)' };
}
