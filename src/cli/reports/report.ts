import type { Finding } from "../../node/findings.js";

/** A file or folder that could not be checked, or a schema that could not be loaded, and why. */
export interface Failure {
  file: string;
  /** Where the failure is one document's or a schema's. */
  line?: number | undefined;
  column?: number | undefined;
  message: string;
}

/** What a run came to. */
export interface Tally {
  /** The files that were read, and those of them with issues. */
  files: number;
  badFiles: number;
  documents: number;
  issues: number;
  /** Shown or not. */
  warnings: number;
  failures: Failure[];
  /** How many of the failures are about each kind of thing. */
  failed: { path: number; document: number; schema: number };
  /** The documents that have more issues than were shown. */
  cutDocuments: number;
  /** Whether the run ended early, at `--max-issues`. */
  isStopped: boolean;
}

/** The files that `scan` found and did not check. */
export interface Skipped {
  withoutSchema: number;
  /** Those whose schema is missing or broken. */
  unchecked: number;
}

/** One format of the report on standard output. */
export interface Report {
  add(finding: Finding): void;
  fail?(failure: Failure): void;
  end?(tally: Tally, skipped?: Skipped): void;
}

/** A report that says nothing. */
export const silence: Report = { add() {} };
