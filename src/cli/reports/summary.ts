import { MAX_WARNINGS } from "../../node/formats/flaw-list.js";
import { painter } from "./paint.js";
import type { Tally } from "./report.js";

/** `1 file`, `12,000 files`. Intl would do, but takes longer to start than a small check. */
export function count(number: number, noun: string): string {
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${number === 1 ? "" : "s"}`;
}

/** The closing count, followed by those `remarks` that are not empty. */
export function summary(tally: Tally, remarks: string[]): string {
  const { files, badFiles, documents, issues, warnings, failures, failed, cutDocuments, isStopped } = tally;
  const read = count(files, "file") + (documents > files ? ` (${count(documents, "document")})` : "");
  const parts = [
    files === 0
      ? "No file was checked"
      : issues === 0
        ? `No issues in ${read}`
        : `${count(issues, "issue")} in ${badFiles < files ? `${badFiles} of ` : ""}${read}`,
  ];
  if (warnings > MAX_WARNINGS) parts.push(`more than ${MAX_WARNINGS} warnings, the rest not shown`);
  else if (warnings > 0) parts.push(count(warnings, "warning"));
  if (failed.schema > 0) parts.push(`${count(failed.schema, "schema")} could not be loaded`);
  if (failed.path > 0) parts.push(`${count(failed.path, "path")} could not be checked`);
  if (failed.document > 0) parts.push(`${count(failed.document, "other document")} could not be checked`);
  if (isStopped) parts.push("stopped at --max-issues, and there are more");
  else if (cutDocuments > 0)
    parts.push(`more issues in ${count(cutDocuments, "document")} not shown: raise --max-issues`);
  return painter(process.stderr)(
    issues + failures.length > 0 ? "red" : "green",
    [...parts, ...remarks.filter(Boolean)].join("; "),
  );
}
