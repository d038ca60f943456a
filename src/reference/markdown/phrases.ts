// A description in running words: its type, and a clause for each rule. What is too big for that is linked to.

import type { DescribedRule, Description } from "../describe-tree.js";
import {
  anyKeyPath,
  aspectPath,
  fieldPath,
  hasFields,
  isSmallTable,
  labelOf,
  listedVariants,
  MAX_INLINE,
  needsSection,
} from "./layout.js";
import { briefNotes, choicesOf, notesText, resultText, ruleText, series, UNKNOWN_KEYS } from "./rules.js";
import { code, nameText, visible } from "./text.js";

/** What phrases need from the page. */
export interface Sections {
  /** A link to a definition. */
  linkTo(name: string): string;
  /** Adds a section, and links to it. `condition` says when it applies. */
  add(subject: Description, path: string, label: string, condition?: string): string;
  /** The next number for the conditional cases of a path. */
  nextCase(path: string): number;
}

/** One description in Markdown, in pieces that a row, a section and a sentence each put together their own way. */
class Phrase {
  /** Alternatives. */
  types: string[] = [];
  clauses: string[] = [];
  /** What is written about its items or values. */
  notes: string[] = [];
  /** A union that is too crowded for a line. */
  variants: { lead: string; items: string[] } | undefined;

  get type(): string {
    return this.types.length > 0 ? series(this.types, "or") : "any";
  }
}

/** The rules that run after the children. */
const LATE_RULES = ["compare", "refine", "transform", "catch", "message", "secret"];

const group = (clauses: string[]): string => (clauses.length > 1 ? `(${clauses.join("; ")})` : clauses[0]);

function clausesOf(subject: Description, { clauses }: Phrase): string[] {
  return subject.default ? [...clauses, `default ${resultText(subject.default)}`] : clauses;
}

/** The notes that no section holds. */
function notesOf(subject: Description, { notes }: Phrase): string[] {
  return needsSection(subject) ? [] : [...notesText(subject), ...notes];
}

function withDetails({ type, types }: Phrase, details: string[]): string {
  if (details.length === 0) return type;
  return `${types.length > 0 ? type : "a value"} (${details.join("; ")})`;
}

/** Says what it can of the type from the list of allowed values, and gives the rule if that leaves nothing to add. */
function spellChoices({ type, rules = [] }: Description, phrase: Phrase): DescribedRule | undefined {
  const rule = rules.find(({ keyword }) => keyword === "const" || keyword === "enum");
  if (type || !rule) return undefined;
  const choices = choicesOf(rule);
  if (choices.length <= MAX_INLINE) {
    phrase.types = choices.length > 0 ? choices : ["never"];
    return rule;
  }
  const kinds = new Set((rule as { value: unknown[] }).value.map((value) => (value === null ? "null" : typeof value)));
  if (!kinds.has("object")) phrase.types = [...kinds];
  return undefined;
}

export class Phrases {
  constructor(private readonly sections: Sections) {}

  /** A description where it is used: in words, or as a link to a section of its own. */
  use(subject: Description, path: string, label?: string, condition?: string): Phrase {
    if (!needsSection(subject)) {
      const phrase = this.spell(subject, path);
      if (subject.name !== undefined) phrase.types = [`${nameText(subject.name)}: ${phrase.type}`];
      return phrase;
    }
    const phrase = new Phrase();
    phrase.types.push(this.sections.add(subject, path, subject.name ?? label ?? labelOf(subject), condition));
    if (subject.nullable) phrase.types.push("null");
    return phrase;
  }

  /** All but its notes, its presence and its fields. */
  spell(subject: Description, path: string): Phrase {
    const phrase = new Phrase();
    phrase.types = subject.type?.map(nameText) ?? [];
    const spelled = spellChoices(subject, phrase);
    const addRules = (test: (keyword: string) => boolean): void => {
      for (const rule of subject.rules ?? [])
        if (rule !== spelled && test(rule.keyword)) phrase.clauses.push(ruleText(rule));
    };
    addRules((keyword) => !LATE_RULES.includes(keyword) && !keyword.endsWith("Contains"));
    this.spellTable(subject, path, phrase);
    this.spellArray(subject, path, phrase);
    addRules((keyword) => keyword.endsWith("Contains"));
    this.spellLogic(subject, path, phrase);
    this.spellCondition(subject, path, phrase);
    addRules((keyword) => LATE_RULES.includes(keyword));
    if (subject.pipe)
      phrase.clauses.push(`the result must be ${this.inline(subject.pipe, aspectPath(path, "result"))}`);
    if (subject.nullable && phrase.types.length === 0) phrase.clauses.push("may be null");
    else if (subject.nullable && !phrase.types.includes("null")) phrase.types.push("null");
    return phrase;
  }

  private spellTable(subject: Description, path: string, phrase: Phrase): void {
    const { keys, byKey = [], values, unknown } = subject;
    const keyText = (key: Description): string => this.inline(key, aspectPath(path, "key"));
    if (keys) phrase.clauses.push(`each key is ${keyText(keys)}`);
    for (const { key, value } of byKey) {
      phrase.clauses.push(`where the key is ${keyText(key)}, the value is ${this.inline(value, anyKeyPath(path))}`);
    }
    if (values && (hasFields(subject) || byKey.length > 0)) {
      phrase.clauses.push(`any other key holds ${this.inline(values, anyKeyPath(path))}`);
    } else if (values) {
      this.spellContent(values, anyKeyPath(path), "value", phrase);
    }
    if (unknown) phrase.clauses.push(UNKNOWN_KEYS[unknown]);
  }

  private spellArray({ tuple, items, contains }: Description, path: string, phrase: Phrase): void {
    if (tuple) {
      const positions = tuple.map(
        (item, at) => (item.required ? "" : "optional ") + this.inline(item, `${path}[${at}]`),
      );
      phrase.clauses.push(`items in order: ${positions.join(", ") || "none"}`);
      phrase.clauses.push(items ? `any further item is ${this.inline(items, `${path}[]`)}` : "no further items");
    } else if (items) {
      this.spellContent(items, `${path}[]`, "item", phrase);
    }
    if (contains) phrase.clauses.push(`contains ${this.inline(contains, aspectPath(path, "contained item"))}`);
  }

  /** Turns `array` into `array of string`, and leaves the rest of what `content` says to a clause. */
  private spellContent(content: Description, path: string, noun: "item" | "value", phrase: Phrase): void {
    const inner = this.use(content, path);
    const at = phrase.types.findIndex((type) =>
      noun === "item" ? type === "array" : type === "table" || type === "object",
    );
    const mayBeMissing = noun === "item" && !content.required && !content.default;
    const clauses = [...clausesOf(content, inner), ...(mayBeMissing ? ["may be missing"] : [])];
    if (at < 0) phrase.clauses.push(`each ${noun} is ${withDetails(inner, clauses)}`);
    else {
      phrase.types[at] += inner.types.length > 1 ? ` of (${inner.type})` : ` of ${inner.type}`;
      if (clauses.length > 0) phrase.clauses.push(`each ${noun}: ${group(clauses)}`);
    }
    const notes = notesOf(content, inner);
    if (notes.length > 0) phrase.notes.push(`Each ${noun}: ${notes.join("<br>")}`);
  }

  private spellLogic(subject: Description, path: string, phrase: Phrase): void {
    const { ref, allOf, anyOf, oneOf, tag, not } = subject;
    // Where there is no type, the first of these stands for one.
    const isTyped = (): boolean => phrase.types.length > 0 || hasFields(subject) || phrase.variants !== undefined;
    const add = (text: string): unknown =>
      isTyped() ? phrase.clauses.push(`must also match ${text}`) : phrase.types.push(text);
    if (ref !== undefined) add(this.sections.linkTo(ref));
    for (const members of [anyOf, oneOf]) {
      if (!members) continue;
      const isListed = members === listedVariants(subject);
      const items = members.map((member, index) => this.variant(subject, member, index, path, isListed));
      const amount = members === oneOf ? "exactly one" : "one";
      if (isListed) phrase.variants = { lead: `It must match ${amount} of these:`, items };
      else if (isTyped()) phrase.clauses.push(`must match ${amount} of ${series(items, "or")}`);
      else {
        phrase.types = [...new Set(items)];
        if (members === oneOf && tag === undefined) phrase.clauses.push("exactly one variant must match");
      }
    }
    if (tag !== undefined) phrase.clauses.push(`${code(visible(tag))} picks the variant`);
    const parts = allOf?.map((part, index) =>
      this.part(part, aspectPath(path, `part ${index + 1}`), `part ${index + 1}`),
    );
    if (parts) add(series(parts, "and"));
    if (not) phrase.clauses.push(`must not match ${this.part(not, aspectPath(path, "excluded"))}`);
  }

  private spellCondition(subject: Description, path: string, phrase: Phrase): void {
    if (!subject.if) return;
    // Cases are numbered per value, or nested ones would get ever longer titles.
    const base = path.replace(/(^|, )case \d+$/, "");
    const condition = this.part(subject.if, aspectPath(base, "condition"), "the condition");
    const branch = (part: Description, when: string): string => {
      if (!needsSection(part) || isSmallTable(part)) return this.part(part, path);
      const label = `case ${this.sections.nextCase(base)}`;
      return this.inline(part, aspectPath(base, label), label, `${when} it matches ${condition}`);
    };
    const { then, else: otherwise } = subject;
    if (!then && !otherwise) phrase.clauses.push(`nothing depends on whether it matches ${condition}`);
    if (then) phrase.clauses.push(`if it matches ${condition}, it must match ${branch(then, "if")}`);
    const lead = then ? "otherwise" : `unless it matches ${condition}`;
    if (otherwise) phrase.clauses.push(`${lead}, it must match ${branch(otherwise, "unless")}`);
  }

  private variant(union: Description, member: Description, index: number, path: string, isListed: boolean): string {
    const { fields = [] } = member;
    const tag = fields.find(({ name }) => name === union.tag)?.value.rules?.find(({ keyword }) => keyword === "const");
    const picked = tag && "value" in tag ? `${union.tag}: ${JSON.stringify(tag.value)}` : undefined;
    const title = aspectPath(path, picked ?? `variant ${index + 1}`);
    if (hasFields(union) && isSmallTable(member)) return this.part(member, title);
    const names = fields.map(({ name }) => name);
    const label = `{${picked ?? (names.length > MAX_INLINE ? [...names.slice(0, 3), "…"] : names).join(", ")}}`;
    const phrase = this.use(member, title, names.length > 0 ? label : undefined);
    const clauses = clausesOf(member, phrase);
    if (!isListed) return withDetails(phrase, [...clauses, ...notesOf(member, phrase)]);
    const notes = needsSection(member) ? briefNotes({ ...member, description: "" }) : notesOf(member, phrase);
    return withDetails(phrase, clauses) + (notes.length > 0 ? `: ${notes.join("<br>")}` : "");
  }

  /** A description of the same value, such as a condition. */
  private part(subject: Description, path: string, label?: string): string {
    if (!isSmallTable(subject)) return this.inline(subject, path, label);
    const fields = (subject.fields ?? []).map(({ name, value }) => {
      const text = this.inline(value, fieldPath(path, name));
      const field = code(visible(name));
      if (value.required) return `${field} is ${text === "any" ? "present" : text}`;
      return text === "never" ? `${field} is absent` : `${field}, if present, is ${text}`;
    });
    const phrase = this.spell(subject, path);
    return withDetails(phrase, [...fields, ...clausesOf(subject, phrase)]);
  }

  /** Everything in one phrase: `string (at least 1 character)`. */
  private inline(subject: Description, path: string, label?: string, condition?: string): string {
    const phrase = this.use(subject, path, label, condition);
    return withDetails(phrase, [...clausesOf(subject, phrase), ...notesOf(subject, phrase)]);
  }
}
