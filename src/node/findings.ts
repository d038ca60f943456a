import { escapeControls } from "../issues/display.js";
import { issueLine } from "../issues/format.js";
import type { Issue, IssueCode } from "../issues/issue.js";
import type { Position } from "./formats/cursor.js";
import { type Document, type Flaw, isWarning, type WarningCode } from "./formats/document.js";

/** An issue at its place in a file. */
export interface FileIssue extends Omit<Issue, "code">, Position {
  /** Also `syntax` for malformed data, and `too_large` for data past a limit of size, which is left unchecked. */
  code: IssueCode | "syntax" | "too_large";
  file: string;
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
  text: string;
  offset: number;
}

/** A document's flaws and the issues of its value, in the order of the text. */
export function findingsOf(file: string, document: Document, issues: readonly Issue[] = []): Finding[] {
  const { cursor, flaws } = document;
  const spots = issues.map(({ code, path }) => ({
    path,
    isKey: code === "unrecognized_keys" || code === "invalid_key",
  }));
  const offsets = spots.length > 0 ? document.locate(spots, cursor.text) : [];
  const found = flaws.map(({ offset, ...issue }): [number, Issue | Omit<Flaw, "offset">] => [offset, issue]);
  for (const [index, issue] of issues.entries()) found.push([offsets[index], issue]);
  return found
    .sort((a, b) => a[0] - b[0])
    .map(([offset, issue]) => {
      const { line, column } = cursor.moveTo(offset);
      return { issue: { file, line, column, ...issue } as Finding["issue"], text: cursor.text, offset };
    });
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
