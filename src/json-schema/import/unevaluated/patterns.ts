// The little that `unevaluatedProperties` has to know about regular expressions.

import { tryRegExp } from "../../../descriptor/patterns.js";

/** Flags at the start of a pattern, as in `(?i)`. */
const FLAGS = /^\(\?[ims]+\)/;

/** Matches the keys that `pattern` doesn't. */
export function allBut(pattern: string): string {
  const flags = FLAGS.exec(pattern)?.[0] ?? "";
  // With the flag m, `^` would match at each line.
  return `${flags}${flags.includes("m") ? "(?<![\\s\\S])" : "^"}(?![\\s\\S]*?(?:${pattern.slice(flags.length)}))`;
}

/** Matches every key but these. */
export function allButNames(names: string[]): string {
  return `^(?!(?:${names.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|")})$)`;
}

/** Patterns that match the same keys between them, and are fewer if that is safe. */
export function joined(patterns: string[]): string[] {
  // Beside another pattern, group numbers would shift, group names could clash, and the mode could change.
  const standsAlone = (pattern: string): boolean => /\\[1-9k]|\(\?<[^=!]/.test(pattern) || !tryRegExp(pattern, "u");
  const plain = patterns.filter((pattern) => !standsAlone(pattern));
  return patterns.filter(standsAlone).concat(plain.length > 0 ? plain.join("|") : []);
}

/** The text that every match must start with, and the text that it must end with. Either may be empty. */
function endsOf(pattern: string): [start: string, end: string] {
  if (pattern.includes("|") || pattern.includes("(?")) return ["", ""];
  return [/^\^([\w/:@-]+)(?![?*{])/.exec(pattern)?.[1] ?? "", /[^\\\w](\w+)\$$/.exec(pattern)?.[1] ?? ""];
}

/** Whether one key may match both patterns. It errs on the side of yes. */
export function mayOverlap(a: string, b: string): boolean {
  const [[startA, endA], [startB, endB]] = [endsOf(a), endsOf(b)];
  return (startA.startsWith(startB) || startB.startsWith(startA)) && (endA.endsWith(endB) || endB.endsWith(endA));
}
