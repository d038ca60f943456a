import { fstatSync } from "node:fs";
import type { Check } from "../node/check-file.js";
import type { FileIssue, Finding } from "../node/findings.js";
import { type Document, isWarning } from "../node/formats/document.js";
import { MAX_WARNINGS } from "../node/formats/flaw-list.js";
import { type FileFormat, fileFormats, formatOf } from "../node/formats/names.js";
import { openFile, readBatches, type Source } from "../node/formats/read-file.js";
import { causeOf, isSystemError } from "../node/system.js";
import { type Option, Status } from "./command.js";
import type { Output } from "./output.js";
import { Progress } from "./reports/progress.js";
import type { Failure, Report, Tally } from "./reports/report.js";
import { count } from "./reports/summary.js";

export const AS: Option = { takes: fileFormats, help: "the data's format (default: by extension, or json)" };

/** How one file is read and checked. */
export interface Reading {
  /** Default: by the file's name. */
  as: FileFormat | undefined;
  check: Check;
  /** Rewords advice to use `--as`, for a command that names formats in another way. */
  reword?(message: string): string;
}

interface RunOptions {
  /** For each document. */
  maxIssues: number;
  /** For the whole run. */
  stopAfter: number;
  /** Whether the report has a union's closest issues in its place, which are then counted in its place too. */
  showsClosest?: boolean;
  showsProgress: boolean;
}

const STDIN = "<stdin>";
const MAX_FAILURES = 100;

/** One pass over data files: it reports what a check finds in each document, and keeps the count. */
export class DataRun {
  readonly tally: Tally = {
    files: 0,
    badFiles: 0,
    documents: 0,
    issues: 0,
    warnings: 0,
    failures: [],
    failed: { path: 0, document: 0, schema: 0 },
    cutDocuments: 0,
    isStopped: false,
  };
  private readonly progress = new Progress();
  private hasRefused = false;

  constructor(
    private readonly output: Output,
    private readonly report: Report,
    private readonly options: RunOptions,
  ) {}

  get status(): Status {
    if (this.hasRefused || this.tally.failures.length > 0) return Status.Unchecked;
    return this.tally.issues > 0 ? Status.Invalid : Status.Valid;
  }

  /** With no one to read the report, only the status is still worth working for. */
  private get isOver(): boolean {
    return this.tally.isStopped || (this.output.failure !== undefined && this.status !== Status.Valid);
  }

  async readAll(
    { files, failures }: { files: string[]; failures: Failure[] },
    readingOf: (path: string) => Reading,
  ): Promise<void> {
    for (const failure of failures) await this.fail(failure);
    for (const [index, path] of files.entries()) {
      if (this.isOver) break;
      const file = path === "-" ? STDIN : path;
      const { issues, documents } = this.tally;
      try {
        const source = path === "-" ? standardInput() : await openFile(path);
        await this.read(
          file,
          source,
          readingOf(path),
          files.length > 1 ? `file ${index + 1} of ${files.length}, ` : "",
        );
      } catch (error) {
        const message = isSystemError(error) ? `cannot read: ${causeOf(error)}` : `cannot check: ${String(error)}`;
        await this.fail({ file, message });
      }
      if (this.tally.documents > documents) this.tally.files++;
      if (this.tally.issues > issues) this.tally.badFiles++;
    }
    this.progress.clear();
  }

  async fail(failure: Failure, what: keyof Tally["failed"] = "path"): Promise<void> {
    this.progress.clear();
    this.tally.failures.push(failure);
    this.tally.failed[what]++;
    this.report.fail?.(failure);
    const { file, line, column, message } = failure;
    await this.output.complain(`${line === undefined ? file : `${file}:${line}:${column}`}: ${message}`);
  }

  private async read(file: string, source: Source, { as, check, reword }: Reading, rank: string): Promise<void> {
    const { tally, output, options } = this;
    const format = as ?? formatOf(file);
    // Nothing can be drawn while one long document is parsed.
    const isSlow = source.size > (format === "yaml" ? 5e5 : 5e7);
    if (options.showsProgress && isSlow) this.progress.show(`${rank}reading ${file}`);
    for await (const batch of readBatches(source, format ?? "json", options.maxIssues)) {
      for (const document of batch) {
        let findings: Finding[] | undefined;
        try {
          findings = check(file, document);
          tally.documents++;
        } catch (error) {
          // A plugin that throws on everything would otherwise fill the memory with failures.
          if (tally.failed.document >= MAX_FAILURES) throw error;
          await this.fail(
            { file, ...document.cursor.moveTo(0), message: `cannot check: ${String(error)}` },
            "document",
          );
        }
        for (const finding of findings ?? []) {
          if (!format) adviseFormat(finding, document);
          if (reword && finding.issue.code === "syntax") finding.issue.message = reword(finding.issue.message);
          this.add(finding);
        }
        if (output.isFull) await output.flush();
        if (this.isOver) return;
      }
      await output.flush();
      if (this.isOver) return;
      if (options.showsProgress)
        this.progress.update(() => `${rank}${shareOf(source)}, ${count(tally.issues, "issue")}: ${file}`);
    }
  }

  add(finding: Finding): void {
    const { tally } = this;
    if (isWarning(finding.issue)) {
      if (++tally.warnings > MAX_WARNINGS) return;
    } else {
      const { code, truncated } = finding.issue as FileIssue;
      this.hasRefused ||= code === "too_large";
      tally.isStopped = tally.issues >= this.options.stopAfter;
      if (tally.isStopped) return;
      tally.issues += this.options.showsClosest && finding.closest ? finding.closest.length : 1;
      if (truncated) tally.cutDocuments++;
      tally.isStopped = truncated === true && tally.issues >= this.options.stopAfter;
    }
    this.progress.clear();
    this.report.add(finding);
  }
}

function standardInput(): Source {
  return { chunks: process.stdin, size: fstatSync(0).size, bytesRead: 0 };
}

function shareOf({ size, bytesRead }: Source): string {
  const megabytes = `${Math.round(bytesRead / 1e6)} MB`;
  return size >= bytesRead ? `${megabytes} (${Math.floor((100 * bytesRead) / (size || 1))}%)` : megabytes;
}

function adviseFormat({ issue }: Finding, document: Document): void {
  if (issue.code === "syntax" && document.cursor.text && /^expected |JSON number$/.test(issue.message)) {
    issue.message += " (read as JSON; --as names another format)";
  }
}
