import type { Finding } from "../../node/findings.js";
import { isWarning } from "../../node/formats/document.js";
import type { Output } from "../output.js";
import { stringify } from "../print-json.js";
import type { Report } from "./report.js";

/** The document of a run that could not start. */
export function jsonRefusal(error: object): string {
  return `${stringify({ ok: false, issues: [], errors: [error] })}\n`;
}

/** One JSON document, written as the issues come: the first one settles `ok`. */
export function jsonReport(output: Output): Report {
  const warnings: Finding["issue"][] = [];
  let hasIssues = false;
  return {
    add({ issue }) {
      if (isWarning(issue)) {
        warnings.push(issue);
        return;
      }
      output.write(`${hasIssues ? "," : '{"ok":false,"issues":['}\n${stringify(issue)}`);
      hasIssues = true;
    },
    end({ files, failures, cutDocuments, isStopped }, skipped) {
      output.write(hasIssues ? "\n]" : `{"ok":${failures.length === 0},"issues":[]`);
      if (isStopped || cutDocuments > 0) output.write(',"truncated":true');
      if (warnings.length > 0) output.write(`,"warnings":${stringify(warnings)}`);
      if (failures.length > 0) output.write(`,"errors":${stringify(failures)}`);
      if (skipped) output.write(`,"files":${stringify({ checked: files, ...skipped })}`);
      output.write("}\n");
    },
  };
}
