import { Inference } from "../../infer/infer-schema.js";
import type { Check } from "../../node/check-file.js";
import { type Finding, findingsOf, truncate } from "../../node/findings.js";
import { sampleOf } from "../../node/formats/document.js";
import type { FileFormat } from "../../node/formats/names.js";
import { dropSchemaKey } from "../../node/schema-key.js";
import { MAX_ISSUES } from "../../validate/options.js";
import { type Command, optionValue, Status } from "../command.js";
import { AS, DataRun } from "../data-run.js";
import { EXCLUDE, findFiles } from "../find-files.js";
import { printJson } from "../print-json.js";
import { textOf } from "../reports/text.js";

export const infer: Command = {
  operands: ["FILE…"],
  summary: "draft a schema from data",
  options: { as: AS, exclude: EXCLUDE },
  async run(args, output) {
    const inference = new Inference();
    // Standard output is for the schema alone.
    const lines: string[] = [];
    const report = { add: (finding: Finding) => void lines.push(textOf(finding, process.stderr)) };
    const as = optionValue<FileFormat>(args, "as");
    const run = new DataRun(output, report, { maxIssues: MAX_ISSUES, stopAfter: MAX_ISSUES, showsProgress: true });
    const check: Check = (file, document) => {
      if (document.value !== undefined) inference.add(dropSchemaKey(sampleOf(document)));
      return document.flaws.length > 0 ? truncate(findingsOf(file, document), MAX_ISSUES, false) : undefined;
    };
    const found = findFiles(args.operands, args);
    await run.readAll(found, () => ({ as, check }));
    if (found.files.length > 0) lines.push(...found.remarks.map((remark) => `plainshape: ${remark}`));
    if (lines.length > 0) await output.note(lines.join("\n"));
    if (run.status === Status.Valid) output.write(printJson(inference.descriptor()));
    else
      await output.complain(
        `no schema was drafted, since ${run.tally.isStopped ? "these and more" : "some"} of the samples could not be read`,
      );
    return run.status;
  },
};
