import { type UnknownPolicy, unknownPolicies } from "../descriptor/keywords.js";
import type { Registry } from "../descriptor/registry.js";
import { display } from "../issues/display.js";
import type { Messages } from "../issues/facts.js";
import { MAX_DEPTH } from "../values/depth.js";

export interface Options {
  /** Where names are looked up. Default: the shared `registry`. */
  registry?: Registry | undefined;
  /** For tables that don't say. Default: `"reject"`. */
  unknown?: UnknownPolicy | undefined;
  /** Default: 100. */
  maxIssues?: number | undefined;
  /** Default: 1,000. */
  maxDepth?: number | undefined;
  /** Templates or functions by keyword or issue code, for translations. */
  messages?: Messages | undefined;
  /** False keeps every value of the data out of issues and errors. */
  values?: boolean | undefined;
  /** True makes the text of an error show every member of a failed union, in place of the closest. */
  variants?: boolean | undefined;
  /** False checks the data as it stands: nothing is defaulted, coerced, prepared, stripped, caught or transformed. */
  transform?: boolean | undefined;
  /** True says that the data came as text: from a form, a query, headers or the environment. */
  text?: boolean | undefined;
}

/** Options checked and filled in. */
export interface Settings {
  unknown: UnknownPolicy | undefined;
  maxIssues: number;
  maxDepth: number;
  messages: Messages | undefined;
  transform: boolean;
  text: boolean;
  values: boolean;
  variants: boolean;
}

export const MAX_ISSUES = 100;

const DEFAULTS: Settings = {
  unknown: undefined,
  maxIssues: MAX_ISSUES,
  maxDepth: MAX_DEPTH,
  messages: undefined,
  transform: true,
  text: false,
  values: true,
  variants: false,
};

function limit(name: string, value: number): number {
  if (value >= 1 && (Number.isInteger(value) || value === Infinity)) return value;
  throw new TypeError(`${name} must be a whole number, 1 or more; got ${display(value)}`);
}

function flag(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`${name} must be true or false; got ${display(value)}`);
}

export function settingsOf(options: Options | undefined): Settings {
  if (options === undefined) return DEFAULTS;
  const { unknown, text = false, maxIssues = MAX_ISSUES, maxDepth = MAX_DEPTH, transform = true } = options;
  const { values = true, variants = false } = options;
  if (unknown !== undefined && !unknownPolicies.includes(unknown)) {
    throw new TypeError(`unknown must be "reject", "keep" or "strip"; got ${display(unknown)}`);
  }
  if (text === true && transform === false)
    throw new TypeError("text: true converts the data, which transform: false forbids");
  return {
    unknown,
    maxIssues: limit("maxIssues", maxIssues),
    maxDepth: limit("maxDepth", maxDepth),
    messages: options.messages,
    transform: flag("transform", transform),
    text: flag("text", text),
    values: flag("values", values),
    variants: flag("variants", variants),
  };
}
