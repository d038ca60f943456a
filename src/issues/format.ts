import { getEntry, setEntry } from "../values/entries.js";
import { escapeControls, formatPath } from "./display.js";
import type { Messages } from "./facts.js";
import type { Issue, Path } from "./issue.js";

/** What the formatters read, so that they also take issues found in files. */
type Reported = Said<Reported> & Pick<Issue, "origin" | "variants" | "common">;

/** What tells whether an issue repeats another. */
interface Said<T> extends Pick<Issue, "path" | "message" | "expected"> {
  code?: string;
  closest?: readonly T[] | undefined;
}

export interface FormatOptions {
  /** True shows a failed union with every member's issues, in place of the closest member's. */
  variants?: boolean | undefined;
  /** If the issues were worded by `messages`, a mixin's name stands without the English "from". */
  messages?: Messages | undefined;
}

/**
 * The issues as a person should read them: each failed union gives way to its `closest` issues, if it has any, and no
 * issue is said twice. With `variants`, they stay as they are.
 */
export function closestIssues<T extends Said<T>>(issues: readonly T[], options?: FormatOptions): readonly T[] {
  if (options?.variants || !issues.some(({ code, closest }, index) => closest || (index && code === "required"))) {
    return issues;
  }
  const said = new Map<string, T>();
  for (const issue of issues.flatMap((one) => one.closest ?? one)) {
    // Of several parts that miss one key, the first that knows its type speaks.
    const line = JSON.stringify([issue.path, issue.code === "required" || issue.message]);
    if (!said.has(line) || said.get(line)?.expected === "any") said.set(line, issue);
  }
  return [...said.values()];
}

function joinPath(prefix: string, path: Path): string {
  const text = formatPath(path);
  return prefix && text && !text.startsWith("[") ? `${prefix.replace(/\.$/, "")}.${text}` : prefix + text;
}

/** One issue on one line. `prefix` names the root. */
export function issueLine(issue: Reported, prefix = "", options?: FormatOptions): string {
  const place = joinPath(prefix, issue.path);
  const origin = issue.origin === undefined ? "" : ` (${options?.messages ? "" : "from "}${issue.origin})`;
  return escapeControls(`${place && `${place}: `}${issue.message}${origin}`);
}

/** The indented lines under a union's issue; none for other issues. */
function variantLines(issue: Reported, prefix: string): string[] {
  const lines: string[] = [];
  for (const { name, issues } of issue.variants ?? []) {
    // A member that only wants another type is already named in the union's own message.
    if (issues.every(({ code, path }) => code === "invalid_type" && path.length === issue.path.length)) continue;
    lines.push(
      `as ${escapeControls(name)}:`,
      ...issueLines(issues, prefix, { variants: true }).map((line) => `  ${line}`),
    );
  }
  const common = Object.entries(issue.common ?? {}).map(([name, type]) => `${formatPath([name])} (${type})`);
  if (common.length) lines.push(escapeControls(`every variant requires ${common.join(", ")}`));
  return lines.map((line) => `  ${line}`);
}

/** The lines of `formatIssues`. `prefix` names the root. */
export function issueLines(issues: readonly Reported[], prefix = "", options?: FormatOptions): string[] {
  return closestIssues(issues, options).flatMap((issue) => [
    issueLine(issue, prefix, options),
    ...(options?.variants ? variantLines(issue, prefix) : []),
  ]);
}

/** Issues as readable text, one a line. */
export function formatIssues(issues: readonly Reported[], options?: FormatOptions): string {
  return issueLines(issues, "", options).join("\n");
}

/** Messages by dotted path, for forms: `{"address.zip": ["…"]}`. The root's key is `""`. */
export function flattenIssues(issues: readonly Reported[]): Record<string, string[]> {
  const fields: Record<string, string[]> = {};
  for (const { path, message } of closestIssues(issues)) {
    const key = path.join(".");
    const messages = getEntry(fields, key) as string[] | undefined;
    if (messages) messages.push(message);
    else setEntry(fields, key, [message]);
  }
  return fields;
}
