import { formatPath } from "./display.js";
import { type FormatOptions, issueLines } from "./format.js";
import type { Issue, Path } from "./issue.js";

/** The data is wrong. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  readonly issues: Issue[];
  /** Present if the data has more issues than `maxIssues`. */
  declare readonly truncated?: true;

  /** `prefix` names the root of the data in the message. */
  constructor(issues: Issue[], prefix = "", truncated = false, options?: FormatOptions) {
    super(issueLines(issues, prefix, options).join("\n"));
    this.issues = issues;
    if (truncated) this.truncated = true;
  }
}

/** The descriptor is wrong. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  /** The place inside the descriptor. */
  readonly path: Path;
  /** The message without the place. */
  readonly reason: string;

  constructor(reason: string, path: Path = []) {
    super(path.length ? `${reason} (at ${formatPath(path)})` : reason);
    this.path = path;
    this.reason = reason;
  }
}
