import { type FormatOptions, issueLines } from "../../issues/format.js";
import { closestFindings, type Finding, placeOf } from "../../node/findings.js";
import { isWarning } from "../../node/formats/document.js";
import type { Output } from "../output.js";
import { excerpt } from "./excerpt.js";
import { painter } from "./paint.js";
import type { Report } from "./report.js";

/** `file:line:column path: message`, and for a terminal the source line with a marker. */
export function textOf({ issue, text, offset }: Finding, stream: NodeJS.WriteStream, options?: FormatOptions): string {
  const paint = painter(stream);
  const warns = isWarning(issue);
  const label = warns ? `${paint("yellow", "warning:")} ` : "";
  const [first, ...variants] = issueLines([issue], "", options);
  const lines = [`${paint("bold", placeOf(issue))} ${label}${first}`];
  if (stream.isTTY && text) {
    const number = `${String(issue.line).padStart(5)} |`;
    const { source, indent } = excerpt(text, offset, (stream.columns || 80) - number.length - 2);
    const marker = " ".repeat(indent) + paint(warns ? "yellow" : "red", "^");
    lines.push(`${paint("dim", number)} ${source}`, `${paint("dim", "|".padStart(number.length))} ${marker}`);
  }
  return lines.concat(variants).join("\n");
}

/** Lines for a person to read. A union's closest issues take its place, unless `options` asks for its variants. */
export function textReport(output: Output, options?: FormatOptions): Report {
  return {
    add(finding) {
      for (const one of closestFindings(finding, options)) output.write(`${textOf(one, process.stdout, options)}\n`);
    },
  };
}
