// From the faults that a walk noted to the issues that a caller gets.

import type { Node } from "../descriptor/node.js";
import { Kind, kindName, kindOf } from "../values/kinds.js";
import { display, formatPath } from "./display.js";
import type { MessageFacts, Messages, Rule } from "./facts.js";
import { closestOf, type Fault, FORMATS_OFF, inPlaceOf, templateFor } from "./fault.js";
import type { Issue, Path } from "./issue.js";
import { HIDDEN, hasSecrets, secretPath } from "./secrets.js";
import { nearMiss } from "./suggest.js";
import { fillMessage } from "./template.js";
import { forms, usualMessage, wordings } from "./wording.js";

/** The options of a call that bear on wording. */
export interface WordingOptions {
  messages?: Messages | undefined;
  values?: boolean | undefined;
  text?: boolean | undefined;
  maxIssues?: number | undefined;
}

function toJson(value: unknown): unknown {
  const kind = kindOf(value);
  if (kind & Kind.Number) return (value as number) + 0;
  if (kind & (Kind.String | Kind.Boolean | Kind.Null)) return value;
  if (kind === Kind.Array) return Array.from(value as unknown[], toJson);
  if (kind !== Kind.Table) return display(value);
  return Object.fromEntries(Object.entries(value as object).map(([key, child]) => [key, toJson(child)]));
}

const isContainer = (value: unknown): boolean => (kindOf(value) & Kind.Container) !== 0;
const isAboutKey = ({ rule }: Fault): boolean => rule === "unknown" || rule === "keys" || rule === "required";
const namesIn = (list: unknown): string[] => (list as string).replace(" or ", ", ").split(", ");
const formOf = (formats: unknown): string | undefined =>
  forms.get(formats) ??
  (namesIn(formats)
    .flatMap((name) => forms.get(name) ?? [])
    .join(", ") ||
    undefined);
const displayIf = (word: unknown): string | undefined => (word === undefined ? word : display(word));

/** A type's name quotes the words that it takes, which at a secret are the secret. */
const labelAt = (secret: Path | undefined, label: string): string =>
  secret ? label?.replace(/"(?:[^"\\]|\\.)*"?/g, HIDDEN) : label;

/** The keyword that stands for several rules in a descriptor, and so does in `messages`. */
function familyOf(rule: Rule): keyof Messages {
  if (rule.endsWith("Field")) return "compare";
  if (rule.endsWith("Contains")) return "contains";
  return /^(?:ge$|min)/.test(rule) ? "min" : /^(?:le$|max)/.test(rule) ? "max" : rule;
}

/** Words the faults of one validation. */
class Wording {
  constructor(
    /** The schema, if it has secrets. */
    private readonly secrets: Node | undefined,
    private readonly options: WordingOptions,
  ) {}

  private factsOf(fault: Fault, secret: Path | undefined): MessageFacts {
    const { rule, value, detail, extra } = fault;
    const { code, got } = wordings[rule];
    // A secret is often compared with the very word that it should be.
    const isCompared = secret && /^(?:const|enum|ne|not)$/.test(rule);
    const isLabel = /^(?:required|type|anyOf)$/.test(rule);
    const expected = isCompared ? undefined : isLabel ? labelAt(secret, fault.expected as string) : fault.expected;
    const shown = secret || this.options.values === false ? undefined : this.show(fault);
    const isText = typeof value === "string";
    let suggestion = rule === "required" && !secret ? detail : undefined;
    if (isText && (rule === "unknown" ? !secret : rule === "enum" && shown)) {
      suggestion = nearMiss(value, (detail ?? expected) as Iterable<unknown>);
    }
    const measured = got === "count" ? detail : Number.isFinite(value) ? (value as number) + 0 : shown;
    const wasConverting = rule === "type" && isText && (fault.coerces || this.options.text);
    return {
      code,
      keyword: rule,
      path: "",
      expected,
      got: got === "kind" ? kindName(value) : got && shown && measured,
      value: shown,
      key: isAboutKey(fault) ? displayIf((secret ?? fault.path).at(-1)) : undefined,
      suggestion: displayIf(suggestion),
      names: rule === "oneOf" ? (detail as string[]).map((name) => labelAt(secret, name)) : undefined,
      isUnreadable: wasConverting && /number|integer|bigint|boolean|Date/.test(expected as string),
      form: rule === "format" ? formOf(expected) : undefined,
      index: rule === "unique" ? (detail as number) : undefined,
      reason: extra?.cause && this.issueOf(closestOf(extra.cause)?.[0] ?? extra.cause).message,
      choices: extra?.choices && this.choicesOf(extra.choices, fault.path.length),
    };
  }

  private choicesOf(choices: Fault[], depth: number): MessageFacts[] {
    return choices.map((choice) => {
      const secret = this.secrets && secretPath(this.secrets, choice.path);
      const place = (secret ?? choice.path).slice(depth, isAboutKey(choice) ? -1 : undefined);
      return complete(this.factsOf(choice, secret), place);
    });
  }

  /** A table or an array is only named, unless its contents were compared and can't hold a secret. */
  private show({ rule, value, expected }: Fault): string {
    if (!isContainer(value)) return display(value);
    const wasCompared = rule === "unique" || (rule === "enum" ? (expected as []) : [expected]).some(isContainer);
    return wasCompared && !this.secrets ? display(value) : kindName(value);
  }

  /** The message in the user's words, if there are any for this fault. */
  private ownMessage(fault: Fault, facts: MessageFacts, path: Path): string | undefined {
    const { rule, value, extra } = fault;
    const { messages } = this.options;
    const template = templateFor(fault.templates, rule) ?? (extra?.text === undefined ? extra?.template : undefined);
    if (template !== undefined) {
      // Who writes `{{value}}` for one descriptor has asked for its contents.
      const whole = facts.value === undefined || this.secrets ? facts.value : display(value);
      return fill(template, { ...facts, value: whole }, value, path);
    }
    if (extra?.text !== undefined) {
      const quoted = facts.value === undefined && kindOf(value) & (Kind.String | Kind.Numeric) ? String(value) : "";
      // Anything shorter would turn up in the function's own words too.
      return quoted.length > 2 ? extra.text.replaceAll(quoted, HIDDEN) : extra.text;
    }
    if (!messages) return undefined;
    for (const key of new Set([rule, familyOf(rule), facts.code])) {
      const own = messages[key];
      const text = typeof own === "function" ? own(complete(facts, path)) : own;
      if (typeof text === "string") return text === own ? fill(text, facts, value, path) : text;
    }
    return undefined;
  }

  /** `within` is the field of a union's issue that this one goes in. What it would only repeat there is left out. */
  issueOf(fault: Fault, within?: "closest" | "variants"): Issue {
    const { rule, templates, extra } = fault;
    const secret = this.secrets && secretPath(this.secrets, fault.path);
    const facts = this.factsOf(fault, secret);
    const path = secret ?? fault.path;
    const needsFormats = rule === "oneOf" && typeof templates === "object" && templates.oneOf === FORMATS_OFF;
    const message = this.ownMessage(fault, facts, path) ?? (needsFormats ? FORMATS_OFF : usualMessage(facts));
    const issue: Issue = { code: facts.code, path, message };
    if (facts.expected !== undefined) issue.expected = toJson(facts.expected);
    if (facts.got !== undefined) issue.got = facts.got;
    if (extra?.origin !== undefined) issue.origin = extra.origin;
    if (extra?.variants && within !== "closest") {
      const closest = within ? undefined : closestOf(fault)?.slice(0, this.options.maxIssues);
      if (closest) issue.closest = closest.map((inner) => this.issueOf(inPlaceOf(fault, inner), "closest"));
      issue.variants = extra.variants.map(({ name, faults }) => ({
        name: labelAt(secret, name),
        issues: faults.map((inner) => this.issueOf(inner, "variants")),
      }));
      issue.common = { ...extra.common };
    }
    return issue;
  }
}

/** Adds the facts that the usual message of an issue has no use for, and so doesn't pay for. */
function complete(facts: MessageFacts, path: Path): MessageFacts {
  facts.path = formatPath(path);
  if (facts.keyword === "type" || facts.keyword === "format") facts.names = namesIn(facts.expected);
  return facts;
}

function fill(template: string, facts: MessageFacts, value: unknown, path: Path): string {
  const isHidden = facts.value === undefined;
  const got = facts.got ?? (isHidden ? HIDDEN : kindName(value));
  const shown = facts.keyword === "unknown" || facts.keyword === "keys" ? facts.key : facts.value;
  const expected = facts.expected === undefined ? undefined : toJson(facts.expected);
  return fillMessage(template, { ...complete(facts, path), expected, got, value: shown ?? HIDDEN });
}

/**
 * Faults as issues. `root` is the node that the faults' paths start at, and tells which places are secret. `options`
 * may be a call's own: `messages` gives the words, and `values: false` keeps every value out.
 */
export function wordFaults(faults: Fault[], root: Node, options: WordingOptions = {}): Issue[] {
  const wording = new Wording(hasSecrets(root) ? root : undefined, options);
  return faults.map((fault) => wording.issueOf(fault));
}
