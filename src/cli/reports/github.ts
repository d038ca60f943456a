import { escapeControls } from "../../issues/display.js";
import { issueLine, variantLines } from "../../issues/format.js";
import { isWarning } from "../../node/formats/document.js";
import type { Output } from "../output.js";
import type { Report } from "./report.js";

const escapeMessage = (text: string): string => text.replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeControls(text).replace(/[%:,]/g, encodeURIComponent);

/** One annotation. `lines` must be free of control characters. */
export function annotation(
  level: "error" | "warning",
  lines: string[],
  { file, line, column }: { file?: string; line?: number | undefined; column?: number | undefined },
): string {
  const name = file === undefined ? "" : ` file=${escapeProperty(file.replace(/^(?:\.\/)+/, ""))}`;
  const position = line === undefined ? "" : `,line=${line},col=${column}`;
  return `::${level}${name}${position}::${escapeMessage(lines.join("\n"))}\n`;
}

/** Workflow commands, which GitHub Actions shows at their lines in a pull request. */
export function githubReport(output: Output): Report {
  return {
    add({ issue }) {
      output.write(
        annotation(isWarning(issue) ? "warning" : "error", [issueLine(issue), ...variantLines(issue)], issue),
      );
    },
    fail(failure) {
      output.write(annotation("error", [escapeControls(failure.message)], failure));
    },
  };
}
