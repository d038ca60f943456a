import { MAX_WARNINGS } from "../../node/formats/flaw-list.js";
import { painter } from "./paint.js";
import type { Tally } from "./report.js";

/** `1 file`, `12,000 files`. Intl would do, but takes longer to start than a small check. */
export function count(number: number, noun: string): string {
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${number === 1 ? "" : "s"}`;
}

/** The closing count. */
export function summary(tally: Tally): string {
  const { files, badFiles, documents, issues, warnings, failures, cutDocuments, isStopped } = tally;
  const read = count(files, "file") + (documents > files ? ` (${count(documents, "document")})` : "");
  const parts = [
    issues === 0
      ? `No issues in ${read}`
      : `${count(issues, "issue")} in ${badFiles < files ? `${badFiles} of ` : ""}${read}`,
  ];
  if (warnings > MAX_WARNINGS) parts.push(`more than ${MAX_WARNINGS} warnings, the rest not shown`);
  else if (warnings > 0) parts.push(count(warnings, "warning"));
  const paths = failures.filter(({ line }) => line === undefined).length;
  if (paths > 0) parts.push(`${count(paths, "path")} could not be checked`);
  if (failures.length > paths) parts.push(`${count(failures.length - paths, "other document")} could not be checked`);
  if (isStopped) parts.push("stopped at --max-issues, and there are more");
  else if (cutDocuments > 0)
    parts.push(`more issues in ${count(cutDocuments, "document")} not shown: raise --max-issues`);
  return painter(process.stderr)(issues + failures.length > 0 ? "red" : "green", parts.join("; "));
}
