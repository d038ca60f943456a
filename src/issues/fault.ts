import { Kind, kindName, kindOf } from "../values/kinds.js";
import { display, formatPath } from "./display.js";
import type { Issue, Messages, Path } from "./issue.js";
import { fillMessage } from "./template.js";
import { type Rule, type Wording, wordings } from "./wording.js";

/** A descriptor's `_message`: one template, or one per keyword. */
export type Templates = string | Readonly<Record<string, string>>;

/** A failure as the interpreter notes it. It is worded afterwards, and only if it is reported. */
export interface Fault {
  rule: Rule;
  path: Path;
  value: unknown;
  expected: unknown;
  /** What the rule measured, or whatever else its wording needs. */
  detail: unknown;
  templates: Templates | undefined;
  /** Rare, so kept apart to keep the fault small. */
  extra: FaultExtra | undefined;
}

export interface FaultExtra {
  /** Wording from a user's function, taken as it is. */
  text?: string | undefined;
  /** A registered predicate's template. */
  template?: string | undefined;
  origin?: string;
  /** Why a key is invalid. */
  cause?: Fault;
  variants?: { name: string; faults: Fault[] }[];
  common?: Record<string, string>;
}

/** Other `_message` keys that reach a rule, since one failure can have several spellings. */
const ALIASES: Partial<Record<Rule, string[]>> = {
  format: ["type"],
  predicate: ["type", "check"],
  minContains: ["contains"],
  maxContains: ["contains"],
  anyOf: ["oneOf"],
};

/** The template that a `_message` has for a rule. */
export function templateFor(templates: Templates | undefined, rule: Rule): string | undefined {
  if (typeof templates !== "object") return templates;
  return [rule.endsWith("Field") ? "compare" : rule, ...(ALIASES[rule] ?? [])]
    .map((key) => templates[key])
    .find((text) => text !== undefined);
}

function toJson(value: unknown): unknown {
  const kind = kindOf(value);
  if (kind & Kind.Number) return (value as number) + 0;
  if (kind & (Kind.String | Kind.Boolean | Kind.Null)) return value;
  if (kind === Kind.Array) return Array.from(value as unknown[], toJson);
  if (kind !== Kind.Table) return display(value);
  return Object.fromEntries(Object.entries(value as object).map(([key, child]) => [key, toJson(child)]));
}

export function toIssue(fault: Fault, messages: Messages | undefined): Issue {
  const { rule, path, value, expected, extra } = fault;
  const asJson = expected === undefined ? undefined : toJson(expected);
  const { code, got: measure, text }: Wording = wordings[rule];
  const detail = extra?.cause ? toIssue(extra.cause, messages).message : fault.detail;
  const got = measure(value, detail);
  const chosen =
    templateFor(fault.templates, rule) ??
    (extra?.text === undefined ? (extra?.template ?? messages?.[code]) : undefined);
  const message =
    chosen === undefined
      ? (extra?.text ?? text(expected, got, value, detail))
      : fillMessage(chosen, {
          expected: asJson,
          got: got ?? kindName(value),
          value: display(value),
          path: formatPath(path),
        });
  const issue: Issue = { code, path, message };
  if (expected !== undefined) issue.expected = asJson;
  if (got !== undefined) issue.got = got;
  if (extra?.origin !== undefined) issue.origin = extra.origin;
  if (extra?.variants) {
    issue.variants = extra.variants.map(({ name, faults }) => ({
      name,
      issues: faults.map((inner) => toIssue(inner, messages)),
    }));
    issue.common = { ...extra.common };
  }
  return issue;
}
