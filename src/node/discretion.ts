// Keeps hidden values out of what only a file adds to a report: source lines, and remarks on the text itself.

import type { Node } from "../descriptor/node.js";
import { HIDDEN, secretPath } from "../issues/secrets.js";
import type { Finding } from "./findings.js";
import type { Flaw } from "./formats/document.js";

const QUOTED = /"(?:[^"\\]|\\.)*"/g;

/** A flaw that quotes nothing that is to stay hidden. */
export function discreetFlaw(flaw: Flaw, root: Node, showsValues: boolean): Flaw {
  const secret = secretPath(root, flaw.path);
  // Where the text can't be read, there is no telling whose value it was.
  const isPlaced = flaw.code !== "syntax" || (flaw.path.length > 0 && flaw.message.startsWith("duplicate key"));
  if (!secret && isPlaced && (showsValues || flaw.code === "syntax")) return flaw;
  const message =
    flaw.code === "inexact_number"
      ? "the number is too large to hold exactly"
      : flaw.message.replace(QUOTED, (quoted) => (/[\p{L}\p{N}]/u.test(quoted.replace(/\\./g, "")) ? HIDDEN : quoted));
  return { ...flaw, path: secret ?? flaw.path, message };
}

const KEY = /^[\s-]*(?:(?:"[^"]*"|'[^']*'|[\w$.-]+)\s*[:=]\s*)?$/;
const SCALAR = /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s"'#&*,:=[\]{}]+)\s*,?\s*$/;
const MAX_LINE = 1000;

/** Whether a finding's line holds just the one value that the finding is about, and that is no secret. */
function isLineSafe({ issue, text, offset }: Finding, root: Node): boolean {
  // An unknown key may be a misspelling of a secret's, and a missing one is placed at its table.
  if (/^(?:syntax|required|invalid_key|unrecognized_keys|misspelt_key|invalid_union)$/.test(issue.code)) return false;
  const before = text
    .slice(Math.max(0, offset - MAX_LINE), offset)
    .split(/[\r\n]/)
    .at(-1) as string;
  const [after] = text.slice(offset, offset + MAX_LINE).split(/[\r\n]/);
  const isWhole = before.length < MAX_LINE && after.length < MAX_LINE;
  return (
    isWhole && KEY.test(before) && SCALAR.test(after) && !issue.path.includes(HIDDEN) && !secretPath(root, issue.path)
  );
}

/** Takes the source text from the findings whose line might show a hidden value. */
export function hideLines(findings: Finding[], root: Node, showsValues: boolean): void {
  for (const finding of findings.flatMap((one) => [one, ...(one.closest ?? [])])) {
    if (!showsValues || !isLineSafe(finding, root)) finding.text = "";
  }
}
