// What check and scan have in common.

import { type UnknownPolicy, unknownPolicies } from "../descriptor/keywords.js";
import { display } from "../issues/display.js";
import type { FileWarning } from "../node/findings.js";
import { type Options, settingsOf } from "../validate/options.js";
import { type Arguments, type Option, optionValue, type Status, UsageError } from "./command.js";
import { DataRun } from "./data-run.js";
import { EXCLUDE } from "./find-files.js";
import type { Output } from "./output.js";
import { githubReport } from "./reports/github.js";
import { jsonReport } from "./reports/json.js";
import { type Report, type Skipped, silence } from "./reports/report.js";
import { summary } from "./reports/summary.js";
import { textReport } from "./reports/text.js";
import { PLUGIN, SCHEMAS, warningLine } from "./schema.js";

const reports = { text: textReport, json: jsonReport, github: githubReport };

/** The options of both commands. */
export const CHECKING: Record<string, Option> = {
  exclude: EXCLUDE,
  schemas: SCHEMAS,
  unknown: { takes: unknownPolicies, help: "undeclared keys, where the schema doesn't say" },
  "max-issues": { takes: "N", help: "stop after N issues (default: 100 per document)" },
  variants: { help: "show every member of a union, not just the closest" },
  "no-values": { help: "keep the data's values out of the report" },
  plugin: PLUGIN,
  format: { takes: Object.keys(reports), help: "the report's format (default: text)" },
  quiet: { short: "q", help: "print nothing but why a check could not be made" },
};

function maxIssuesOf(args: Arguments): number | undefined {
  const text = optionValue(args, "max-issues");
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`--max-issues takes a whole number, 1 or more; got ${display(text)}`);
}

/** A run over data with the report that the command line asks for. */
export class Checking {
  readonly options: Options;
  readonly run: DataRun;
  private readonly report: Report;
  private readonly format: keyof typeof reports;
  private readonly isQuiet: boolean;

  constructor(
    args: Arguments,
    private readonly output: Output,
  ) {
    const maxIssues = maxIssuesOf(args);
    const variants = args.values.has("variants");
    const unknown = optionValue<UnknownPolicy>(args, "unknown");
    this.options = { maxIssues, unknown, variants, values: !args.values.has("no-values") };
    this.format = optionValue<keyof typeof reports>(args, "format") ?? "text";
    this.isQuiet = args.values.has("quiet");
    this.report = this.isQuiet && this.format !== "json" ? silence : reports[this.format](output, { variants });
    this.run = new DataRun(output, this.report, {
      maxIssues: settingsOf(this.options).maxIssues,
      stopAfter: maxIssues ?? Infinity,
      showsClosest: !variants && this.format !== "json",
      showsProgress: !this.isQuiet,
    });
  }

  /** Shows warnings about schemas. They stay out of a text report, which is about the data. */
  async warn(warnings: FileWarning[]): Promise<void> {
    for (const issue of warnings) {
      if (this.format !== "text") this.report.add({ issue, text: "", offset: 0 });
      if (!this.isQuiet) await this.output.note(warningLine(issue));
    }
  }

  /** Tells a person something that is no part of the report. */
  async advise(message: string | undefined): Promise<void> {
    if (message && !this.isQuiet) await this.output.complain(message);
  }

  /** Ends the report, and gives the count with `remarks` after it. */
  async end(remarks: string[], skipped?: Skipped): Promise<Status> {
    const { tally, status } = this.run;
    this.report.end?.(tally, skipped);
    const isWorthSaying = tally.files > 0 || tally.failed.path + tally.failed.document === 0;
    if (!this.isQuiet && this.format !== "json" && isWorthSaying) await this.output.note(summary(tally, remarks));
    return status;
  }
}
