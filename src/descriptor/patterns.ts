// Unicode mode refuses much that other dialects allow, and without it `\p{L}` or `\A` silently match plain letters.
// So a pattern that Unicode mode refuses is respelled until it says there what its author meant.

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: "A-Za-z0-9",
    alpha: "A-Za-z",
    ascii: "\\x00-\\x7f",
    blank: " \\t",
    cntrl: "\\x00-\\x1f\\x7f",
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-\\/:-@\\[-`{-~",
    space: "\\s",
    upper: "A-Z",
    word: "\\w",
    xdigit: "A-Fa-f0-9",
  }),
);

const ESCAPE = String.raw`\\(?:[pPxu]\{[\w=]+\}|[pP][A-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[A-Za-z]|[^])`;
const TOKEN = String.raw`\\Q[^]*?(?:\\E|$)|${ESCAPE}|\[(?:\[:[a-z]+:\]|\\[^]|[^\]])*\]|\{\d+(?:,\d*)?\}|\(\?P<|[{}\]]`;

/** A regular expression, or nothing if it does not compile. */
export function tryRegExp(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

function respellEscape(token: string): string {
  if (token.length === 2) return /[\dbBdDfknrsStvwW$()*+./?[\\\]^{|}]/.test(token[1]) ? token : token[1];
  if (token.startsWith("\\x{")) return `\\u${token.slice(2)}`;
  if (!/^\\p/i.test(token)) return token;
  const name = token.slice(2).replace(/^\{(?:Is)?|\}$/g, "");
  const spellings = [name, `Script=${name}`].map((property) => `\\${token[1]}{${property}}`);
  return spellings.find((spelling) => tryRegExp(spelling, "u")) ?? token;
}

function respellClass(token: string): string {
  const parts: string[] = token.match(new RegExp(String.raw`(?!^)\[:[a-z]+:\]|${ESCAPE}|[^]`, "g")) ?? [];
  const isSet = (part = ""): boolean => /^(?:\\[dpsw]|\[:)/i.test(part);
  const respelled = parts.map((part, index) => {
    // A hyphen beside a set such as \w makes no range.
    if (part === "\\-" || (part === "-" && (isSet(parts[index - 1]) || isSet(parts[index + 1])))) return "\\-";
    return part[0] === "\\" ? respellEscape(part) : (POSIX_CLASSES.get(part.slice(2, -2)) ?? part);
  });
  return respelled.join("");
}

function respell(token: string): string {
  if (token === "\\A") return "^";
  if (token === "\\z" || token === "\\Z") return "$";
  if (token === "(?P<") return "(?<";
  if (token.startsWith("\\Q")) return token.replace(/^\\Q|\\E$/g, "").replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  if (token[0] === "\\") return respellEscape(token);
  if (token.length === 1) return `\\${token}`;
  return token[0] === "[" ? respellClass(token) : token;
}

/** A pattern's text as a regular expression, in Unicode mode wherever it can be. Throws `SyntaxError`. */
export function compilePattern(source: string, flags = ""): RegExp {
  const exact = tryRegExp(source, `${flags}u`);
  if (exact) return exact;
  const [start, inline = ""] = /^(?:\(\?([ims]+)\))?/.exec(source) as RegExpExecArray;
  const respelled = source.slice(start.length).replace(new RegExp(TOKEN, "g"), respell);
  // A pattern that spells out the halves of a surrogate pair was written for code units.
  const wantsUnits = /\\ud[89ab]/i.test(source) && !/\\p\{/i.test(source);
  const unicode = wantsUnits ? undefined : tryRegExp(respelled, `${flags}${inline}u`);
  return unicode ?? tryRegExp(respelled, flags + inline) ?? new RegExp(source, flags);
}

/** A RegExp from a descriptor as one that is safe to test with again and again, and means what its author meant. */
export function adoptPattern({ source, flags }: RegExp): RegExp {
  // With g or y, each test would start where the last one ended.
  const kept = flags.replace(/[gy]/g, "");
  const isMisread = !/[uv]/.test(flags) && /\\(?:[AzZ]|[pP]\{)/.test(source.replaceAll("\\\\", ""));
  return isMisread ? compilePattern(source, kept) : new RegExp(source, kept);
}
