import { escapeControls } from "../issues/display.js";
import { closestIssues, type FormatOptions, issueLine } from "../issues/format.js";
import type { Issue, IssueCode } from "../issues/issue.js";
import type { Position } from "./formats/cursor.js";
import { type Document, type Flaw, isWarning, type WarningCode } from "./formats/document.js";

/** An issue at its place in a file. */
export interface FileIssue extends Omit<Issue, "code" | "closest">, Position {
  /** Also `syntax` for malformed data, and `too_large` for data past a limit of size, which is left unchecked. */
  code: IssueCode | "syntax" | "too_large";
  file: string;
  /** On `invalid_union`: the issues of the member that was most likely meant, each at its own place. */
  closest?: FileIssue[];
  /** On a document's last issue, if it has more than `maxIssues`. */
  truncated?: true;
}

/** Something that was not read as it is written, though the data could still be checked. */
export interface FileWarning extends Pick<Issue, "path" | "message">, Position {
  code: WarningCode;
  file: string;
}

/** An issue or a warning, with the text that it points into. */
export interface Finding {
  issue: FileIssue | FileWarning;
  /** Empty if its line may not be shown. */
  text: string;
  offset: number;
  /** What a person reads in its place: the issue's `closest`, less what another finding says, which may be all. */
  closest?: Finding[];
}

/** What is said of a document, before it has a line and a column. */
export type Remark = Issue | Omit<Flaw, "offset">;

const KEY_CODES = ["unrecognized_keys", "invalid_key", "misspelt_key"];

/** A document's flaws and the issues of its value, in the order of the text. */
export function findingsOf(file: string, document: Document, issues: readonly Remark[] = []): Finding[] {
  const { cursor, flaws } = document;
  const all = issues.flatMap((issue) => [issue, ...((issue as Issue).closest ?? [])]);
  const spots = all.map(({ code, path }) => ({ path, isKey: KEY_CODES.includes(code) }));
  const offsets = spots.length > 0 ? document.locate(spots, cursor.text) : [];
  const located = flaws.map(({ offset, ...issue }): [number, Remark] => [offset, issue]);
  for (const [index, issue] of all.entries()) located.push([offsets[index], issue]);
  const findings = new Map<Remark, Finding>();
  for (const [offset, issue] of located.sort((a, b) => a[0] - b[0])) {
    const { line, column } = cursor.moveTo(offset);
    findings.set(issue, { issue: { file, line, column, ...issue } as Finding["issue"], text: cursor.text, offset });
  }
  nestClosest(issues as Issue[], findings);
  return [...findings.values()];
}

/** Moves the findings of each union's closest issues under the union's own, and marks those that are repeats. */
function nestClosest(issues: Issue[], findings: Map<Remark, Finding>): void {
  const closest = closestIssues(issues);
  if (closest === issues) return;
  const shown = new Set(closest);
  const findingOf = (issue: Issue): Finding => findings.get(issue) as Finding;
  for (const issue of issues) {
    if (shown.has(issue)) continue;
    const finding = findingOf(issue);
    finding.closest = (issue.closest ?? []).filter((inner) => shown.has(inner)).map(findingOf);
    if (!issue.closest) continue;
    (finding.issue as FileIssue).closest = issue.closest.map((inner) => findingOf(inner).issue as FileIssue);
    for (const inner of issue.closest) findings.delete(inner);
  }
}

/** The findings that a person reads for one: itself, or a union's closest. */
export function closestFindings(finding: Finding, options?: FormatOptions): Finding[] {
  return (!options?.variants && finding.closest) || [finding];
}

/** Drops the issues past `maxIssues`, and marks the last one if there were more, here or before. */
export function truncate(findings: Finding[], maxIssues: number, wasCut: boolean): Finding[] {
  let count = 0;
  const kept = findings.filter(({ issue }) => isWarning(issue) || ++count <= maxIssues);
  const last = kept.findLast(({ issue }) => !isWarning(issue));
  if (last && (wasCut || count > maxIssues)) (last.issue as FileIssue).truncated = true;
  return kept;
}

/** `file:line:column`, safe to show. */
export function placeOf({ file, line, column }: Finding["issue"]): string {
  // At the start of a line, "::" would begin a command to GitHub's runner.
  return `${/^\s*::/.test(file) ? "./" : ""}${escapeControls(file)}:${line}:${column}`;
}

/** Passes a file's first warning to Node, which prints it: a file can have millions. */
export function emitFirstWarning(): (warning: FileWarning) => void {
  let isFirst = true;
  return (warning) => {
    if (isFirst) process.emitWarning(`${placeOf(warning)} ${issueLine(warning)}`, "Plainshape");
    isFirst = false;
  };
}
