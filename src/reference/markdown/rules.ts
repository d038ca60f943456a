import type { Comparison } from "../../descriptor/node.js";
import { compact } from "../../values/entries.js";
import type { RuleKeyword } from "../describe-rules.js";
import type { DescribedRule, DescribedValue, Notes } from "../describe-tree.js";
import { code, prose, visible } from "./text.js";

export const UNKNOWN_KEYS = {
  reject: "no other keys",
  "reject-alone": "no other keys, except as part of a larger table",
  keep: "other keys are allowed",
  strip: "other keys are removed",
};

/** `a`, `a or b`, `a, b or c`. */
export function series(items: string[], word: "and" | "or"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : (items[0] ?? "nothing");
}

/** A value as code, or a function by its name. */
function valueText(shown: DescribedValue): string {
  if ("value" in shown) return code(JSON.stringify(shown.value));
  if ("code" in shown) return code(shown.code);
  return shown.function === null ? "a function" : code(visible(shown.function));
}

/** What a `_default` or a `_catch` gives. */
export function resultText(shown: DescribedValue): string {
  return "function" in shown ? `the result of ${valueText(shown)}` : valueText(shown);
}

const FLAGS = { deprecated: "**Deprecated.**", readOnly: "Read-only.", writeOnly: "Write-only." } as const;

/** All that a `_doc` says, as paragraphs. */
export function notesText(notes: Notes): string[] {
  const { title = "", summary = "", description = "", examples } = notes;
  const flags = Object.entries(FLAGS).flatMap(([flag, text]) => (notes[flag as keyof typeof FLAGS] ? text : []));
  const shown = examples && `Example${examples.length > 1 ? "s" : ""}: ${examples.map(valueText).join(", ")}`;
  return [flags.join(" "), ...[title, summary, description].map(prose), shown ?? ""].filter((text) => text !== "");
}

/** The notes in short, for what a section tells in full. */
export function briefNotes({ title, summary, description, deprecated, readOnly, writeOnly }: Notes = {}): string[] {
  return notesText(compact({ summary: summary || title || description, deprecated, readOnly, writeOnly }));
}

/** The values that a `const` or `enum` rule allows. */
export function choicesOf(rule: DescribedRule): string[] {
  if (rule.keyword === "const") return [valueText(rule)];
  if ("value" in rule) return (rule.value as unknown[]).map((value) => valueText({ value }));
  return [`one of ${valueText(rule)}`];
}

type Wording = (rule: DescribedRule) => string;

const argument = (rule: DescribedRule): unknown => ("value" in rule ? rule.value : undefined);

const after =
  (words: string): Wording =>
  (rule) =>
    `${words} ${typeof argument(rule) === "number" ? argument(rule) : valueText(rule)}`;

const size =
  (limit: "least" | "most", unit: string): Wording =>
  (rule) =>
    `at ${limit} ${argument(rule)} ${unit}${argument(rule) === 1 ? "" : "s"}`;

const check: Wording = (rule) =>
  "function" in rule && rule.function !== null ? `passes ${valueText(rule)}` : "passes a custom check";

function messages(rule: DescribedRule): string {
  const given = argument(rule) as string | Record<string, string>;
  if (typeof given === "string") return `error message ${code(visible(given))}`;
  const texts = Object.entries(given).map(([keyword, text]) => `${code(visible(text))} for ${keyword}`);
  return `error message ${series(texts, "and")}`;
}

const RELATIONS: Record<Comparison[1], string> = {
  "==": "equals",
  "!=": "differs from",
  "<": "is less than",
  "<=": "is at most",
  ">": "is more than",
  ">=": "is at least",
};

function comparison(rule: DescribedRule): string {
  const [field, operator, other, message] = argument(rule) as Comparison;
  const text = `${code(visible(field))} ${RELATIONS[operator]} ${code(visible(other))}`;
  return message === undefined ? text : `${text} (error message ${code(visible(message))})`;
}

const wordings: Record<RuleKeyword, Wording> = {
  coerce: () => "coerced to its type",
  prepare: (rule) => `prepared by ${valueText(rule)}`,
  const: (rule) => `exactly ${valueText(rule)}`,
  enum: (rule) => `one of ${"value" in rule ? series(choicesOf(rule), "or") : valueText(rule)}`,
  ne: after("not"),
  ge: after("at least"),
  gt: after("more than"),
  le: after("at most"),
  lt: after("less than"),
  multipleOf: after("a multiple of"),
  infinite: () => "may be infinite",
  minLength: size("least", "character"),
  maxLength: size("most", "character"),
  pattern: after("matches"),
  format: (rule) => `a valid ${code(visible(argument(rule) as string))}`,
  startsWith: after("starts with"),
  endsWith: after("ends with"),
  includes: after("includes"),
  minItems: size("least", "item"),
  maxItems: size("most", "item"),
  minKeys: size("least", "key"),
  maxKeys: size("most", "key"),
  check,
  unique: () => "unique items",
  minContains: size("least", "such item"),
  maxContains: size("most", "such item"),
  compare: comparison,
  refine: check,
  transform: (rule) => `transformed by ${valueText(rule)}`,
  catch: (rule) => `if invalid, replaced by ${resultText(rule)}`,
  message: messages,
  secret: () => "secret",
};

/** A rule in a few words. */
export function ruleText(rule: DescribedRule): string {
  return wordings[rule.keyword as RuleKeyword](rule);
}
