import { type UnknownPolicy, unknownPolicies } from "../../descriptor/keywords.js";
import { display } from "../../issues/display.js";
import { checkerFor } from "../../node/check-file.js";
import type { FileFormat } from "../../node/formats/names.js";
import { settingsOf } from "../../validate/options.js";
import { type Arguments, type Command, optionValue, UsageError } from "../command.js";
import { AS, DataRun } from "../data-run.js";
import { findFiles } from "../find-files.js";
import { githubReport } from "../reports/github.js";
import { jsonReport } from "../reports/json.js";
import { silence } from "../reports/report.js";
import { summary } from "../reports/summary.js";
import { textReport } from "../reports/text.js";
import { adviseOn, PLUGIN, schemaOf } from "../schema.js";

const reports = { text: textReport, json: jsonReport, github: githubReport };

function maxIssuesOf(args: Arguments): number | undefined {
  const text = optionValue(args, "max-issues");
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`--max-issues takes a whole number, 1 or more; got ${display(text)}`);
}

export const check: Command = {
  operands: ["SCHEMA", "FILE…"],
  summary: "check data against a schema, and point at the line",
  options: {
    as: AS,
    unknown: { takes: unknownPolicies, help: "undeclared keys, where the schema doesn't say" },
    "max-issues": { takes: "N", help: "stop after N issues (default: 100 per document)" },
    plugin: PLUGIN,
    format: { takes: Object.keys(reports), help: "the report's format (default: text)" },
    quiet: { short: "q", help: "print nothing but why a check could not be made" },
  },
  async run(args, output) {
    const maxIssues = maxIssuesOf(args);
    const options = { maxIssues, unknown: optionValue<UnknownPolicy>(args, "unknown") };
    const format = optionValue<keyof typeof reports>(args, "format") ?? "text";
    const isQuiet = args.values.has("quiet");
    const { schema, files } = await schemaOf(args, output);
    const report = isQuiet && format !== "json" ? silence : reports[format](output);
    const run = new DataRun(output, report, {
      as: optionValue<FileFormat>(args, "as"),
      maxIssues: settingsOf(options).maxIssues,
      stopAfter: maxIssues ?? Infinity,
      showsProgress: !isQuiet,
    });
    await run.readAll(findFiles(args.operands.slice(1), files.byRealPath.keys()), checkerFor(schema, options));
    report.end?.(run.tally);
    if (isQuiet || format === "json" || run.tally.files === 0) return run.status;
    await output.note(summary(run.tally));
    const [root] = files.byRealPath.values();
    if (run.tally.issues > 0) await adviseOn(root, output);
    return run.status;
  },
};
