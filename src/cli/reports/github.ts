import { existsSync, realpathSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { escapeControls } from "../../issues/display.js";
import { type FormatOptions, issueLines } from "../../issues/format.js";
import { closestFindings } from "../../node/findings.js";
import { isWarning } from "../../node/formats/document.js";
import type { Output } from "../output.js";
import type { Report } from "./report.js";

const escapeMessage = (text: string): string => text.replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeControls(text).replace(/[%:,]/g, encodeURIComponent);

/** A file's path as GitHub looks it up: from the root of the checkout, wherever the command runs, with forward slashes. */
function inWorkspace(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  if (!workspace || file === "<stdin>") return file.replaceAll(sep, "/").replace(/^(?:\.\/)+/, "");
  // The working directory comes with its links resolved, and the variable may not.
  const roots = existsSync(workspace) ? [workspace, realpathSync(workspace)] : [workspace];
  const inside = roots.map((root) => relative(root, file)).find((path) => path.split(sep)[0] !== "..");
  return (inside ?? resolve(file)).replaceAll(sep, "/");
}

/** One annotation. `lines` must be free of control characters. */
export function annotation(
  level: "error" | "warning",
  lines: string[],
  { file, line, column }: { file?: string; line?: number | undefined; column?: number | undefined },
): string {
  const name = file === undefined ? "" : ` file=${escapeProperty(inWorkspace(file))}`;
  const position = line === undefined ? "" : `,line=${line},col=${column}`;
  return `::${level}${name}${position}::${escapeMessage(lines.join("\n"))}\n`;
}

/** Workflow commands, which GitHub Actions shows at their lines in a pull request. */
export function githubReport(output: Output, options?: FormatOptions): Report {
  return {
    add(finding) {
      for (const { issue } of closestFindings(finding, options)) {
        output.write(annotation(isWarning(issue) ? "warning" : "error", issueLines([issue], "", options), issue));
      }
    },
    fail(failure) {
      output.write(annotation("error", [escapeControls(failure.message)], failure));
    },
  };
}
