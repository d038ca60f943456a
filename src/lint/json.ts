import { display } from "../issues/display.js";
import type { Path } from "../issues/issue.js";
import { Kind, kindName, kindOf, type Table, tagOf } from "../values/kinds.js";
import { isPlain } from "../values/state.js";
import { isValidDate } from "../values/time.js";
import type { LintFinding } from "./subject.js";

function lossOf(value: unknown, key: string | number | undefined): string | undefined {
  const kind = kindOf(value);
  if (kind === Kind.Function) return "JSON drops a function; register it, and write its name";
  if (kind === Kind.BigInt) return `JSON can't hold the bigint ${display(value)}; as a bound, write it as text`;
  if (tagOf(value) === "RegExp") return "JSON turns a RegExp into {}; write the pattern as text";
  if (isValidDate(value)) {
    // A bound means the same as ISO text.
    return /^_?(?:[gl][et]|min|max)$/.test(String(key))
      ? undefined
      : "JSON turns a Date into text; write ISO text, and coerce it";
  }
  // An absent keyword and one that is `undefined` are the same.
  if (kind === Kind.Missing)
    return typeof key === "number" ? "JSON turns undefined in a list into null; remove it" : undefined;
  if (kind === Kind.Table && !isPlain(value as Table)) return "JSON drops an object's class; write a plain object";
  return kind & Kind.Json
    ? undefined
    : `JSON can't hold ${kindName(value)}; use a JSON value, or a registered function`;
}

/** Reports each part of a descriptor that would not come back from JSON as it is. */
export function findNonJson(descriptor: unknown): LintFinding[] {
  const findings: LintFinding[] = [];
  const seen = new Set<unknown>();
  function visit(value: unknown, path: Path): void {
    const message = lossOf(value, path.at(-1));
    if (message) findings.push({ code: "not_json", path, message });
    if (message || !(kindOf(value) & Kind.Container) || seen.has(value)) return;
    seen.add(value);
    const entries = Array.isArray(value) ? value.entries() : Object.entries(value as Table);
    for (const [key, child] of entries) visit(child, [...path, key]);
  }
  visit(descriptor, []);
  return findings;
}
