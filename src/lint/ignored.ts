// Rules that no value's verdict depends on.

import { admittedKinds, checkedKinds, holdsTimes, testedTypes } from "../descriptor/admits.js";
import type { Keyword } from "../descriptor/keywords.js";
import type { Node } from "../descriptor/node.js";
import { comparableFields, withParts } from "../descriptor/parts.js";
import { display } from "../issues/display.js";
import { Kind, kindOf } from "../values/kinds.js";
import { instantOf } from "../values/time.js";
import type { Subject } from "./subject.js";

const [All, List, Numeric, Text, Table] = [Kind.All, Kind.Array, Kind.Numeric, Kind.String, Kind.Table];

/** The kinds of value that each keyword has anything to say about. A bound that is text applies to text instead. */
// biome-ignore format: a line for each kind
const APPLIES_TO: Record<Keyword, Kind> = {
  ge: Numeric, gt: Numeric, le: Numeric, lt: Numeric, multipleOf: Numeric, infinite: Kind.Fraction,
  minLength: Text, maxLength: Text, pattern: Text, format: Text, startsWith: Text, endsWith: Text, includes: Text,
  minItems: List, maxItems: List, tuple: List, items: List, unique: List, contains: List, minContains: List, maxContains: List,
  minKeys: Table, maxKeys: Table, fields: Table, keys: Table, byKey: Table, values: Table, unknown: Table, mixins: Table, compare: Table,
  default: All, defaultFrom: All, optional: All, nullable: All, coerce: All, prepare: All, type: All, const: All, enum: All, ne: All,
  check: All, ref: All, allOf: All, anyOf: All, oneOf: All, not: All, if: All, then: All, else: All,
  refine: All, transform: All, pipe: All, catch: All, defs: All, name: All, doc: All, message: All, secret: All,
};

/** Keywords that do one job for different kinds, and so are taken for each other. */
const COUSINS: Keyword[][] = [
  ["minLength", "minItems", "minKeys", "ge", "gt"],
  ["maxLength", "maxItems", "maxKeys", "le", "lt"],
  ["includes", "contains"],
  ["items", "values", "fields"],
];

const PLURALS = new Map([
  [Text, "strings"],
  [List, "arrays"],
  [Table, "tables"],
  [Numeric, "numbers"],
  [Kind.Fraction, 'the type "number"'],
]);

function adviceFor(subject: Subject, keyword: Keyword): string {
  const { kinds } = subject;
  const cousin = COUSINS.find((group) => group.includes(keyword))?.find((other) => APPLIES_TO[other] & kinds);
  if (cousin) return `did you mean ${subject.name(cousin)}?`;
  return kinds === List ? "move it to the items' descriptor, or remove it" : "change the type, or remove the rule";
}

function checkTextBound(subject: Subject, keyword: Keyword, text: string): void {
  const { node, kinds } = subject;
  const start = `${subject.name(keyword)} is ${display(text)}, which`;
  if (!(kinds & Text) && !testedTypes(node).has("Date")) {
    const advice = kinds & Numeric ? "write it as a number" : adviceFor(subject, keyword);
    subject.report("ignored_rule", keyword, `${start} bounds text and does nothing on ${subject.typeName}; ${advice}`);
  } else {
    const doubt = doubtAboutTime(node, text);
    if (doubt) subject.report("ignored_rule", keyword, `${start} ${doubt}`);
  }
}

function doubtAboutTime(node: Node, bound: string): string | undefined {
  const types = [...testedTypes(node)].join();
  if (types === "date")
    return /^\d{4}(?:-\d\d){0,2}$/.test(bound) ? undefined : "is no day, and is compared as text; write YYYY-MM-DD";
  if (!holdsTimes(node)) return undefined;
  if (instantOf(bound) === undefined) return "is no time, and is compared as text; write it in ISO form";
  const hasDay = /^\d{4}/.test(bound);
  if (types && hasDay !== /date/i.test(types))
    return hasDay ? "has a day, but the values don't; write HH:MM:SS" : "has no day; add one";
  const hasNoOffset = types === "Date" && /:\d\d/.test(bound) && !/(?:Z|[+-]\d\d:\d\d)$/i.test(bound);
  return hasNoOffset ? "is read as UTC and not as local time; add Z or an offset" : undefined;
}

function checkKinds(subject: Subject): void {
  const { node, kinds } = subject;
  for (const keyword of node.keywords) {
    const argument = node[keyword as keyof Node];
    const needs = APPLIES_TO[keyword];
    if (needs === Numeric && typeof argument === "string") checkTextBound(subject, keyword, argument);
    else if (needs !== All && !(needs & kinds) && argument !== false) {
      const isOnTime = needs === Numeric && keyword !== "multipleOf" && holdsTimes(node);
      const advice = isOnTime ? "write the bound as ISO text" : adviceFor(subject, keyword);
      const problem = `applies to ${PLURALS.get(needs)}, and does nothing on ${subject.typeName}`;
      subject.report("ignored_rule", keyword, `${subject.name(keyword)} ${problem}; ${advice}`);
    }
  }
}

/** The rules beside a `_ref` run before it, and so never see what it converts its input to. */
function checkConvertingReference(subject: Subject): void {
  const { ref, refIsType, coerce, prepare, keywords } = subject.node;
  const converts = ref?.coerce || ref?.prepare?.some(({ name }) => name === "split");
  if (!converts || refIsType || coerce || prepare) return;
  for (const keyword of keywords) {
    if (APPLIES_TO[keyword] & Text || !(APPLIES_TO[keyword] & subject.kinds) || /^[gl][et]$/.test(keyword)) continue;
    const advice = `put the reference and then the rule under ${subject.name("allOf")}`;
    subject.report(
      "ignored_rule",
      keyword,
      `${subject.name(keyword)} runs before the reference converts text, which skips it; ${advice}`,
    );
  }
}

function checkConversions(subject: Subject): void {
  const { node, kinds } = subject;
  const hasScalars = kinds & (Text | Kind.Number | Kind.BigInt | Kind.Boolean) || testedTypes(node).has("Date");
  if (node.coerce && (!hasScalars || (kinds === Kind.Present && !node.anyOf && !node.oneOf && !node.format))) {
    const advice = hasScalars ? "give the type to coerce to" : "put it on each field or item, or use the option text";
    subject.report(
      "ignored_rule",
      "coerce",
      `${subject.name("coerce")} does nothing on ${subject.typeName}; ${advice}`,
    );
  }
  for (const keyword of ["prepare", "transform"] as const) {
    const [first] = node[keyword] ?? [];
    if (!first?.builtIn || node[keyword]?.some(({ builtIn }) => !builtIn)) continue;
    const mayGetText =
      kinds & Text ||
      (keyword === "prepare" && node.coerce) ||
      (keyword === "transform" && node.children.length > 0 && !(kinds & Kind.Container));
    if (mayGetText || (keyword === "prepare" && kinds & List && node.prepare?.some(({ name }) => name === "split")))
      continue;
    const advice =
      kinds & Kind.Container ? "put it on each field or item" : `add ${subject.name("coerce")}, or remove it`;
    subject.report(
      "ignored_rule",
      keyword,
      `${display(first.name)} changes text, and does nothing on ${subject.typeName}; ${advice}`,
    );
  }
}

function checkLogic(subject: Subject): void {
  const { node, kinds } = subject;
  const report = (keyword: Keyword, text: string): void =>
    subject.report("ignored_rule", keyword, `${subject.name(keyword)} ${text}`);
  if (node.ne && !(kindOf(node.ne.value) & kinds)) {
    report(
      "ne",
      `forbids ${display(node.ne.value)}, which is no ${subject.typeName} anyway; write a value of that type`,
    );
  }
  for (const keyword of ["not", "if"] as const) {
    const part = node[keyword];
    if (part && !(admittedKinds(part) & kinds)) report(keyword, `can never match ${subject.typeName}; check its type`);
  }
  if (node.if && !node.then && !node.else)
    report("if", `does nothing without ${subject.name("then")} or ${subject.name("else")}; add one`);
  if (node.values && node.unknown && node.unknown !== "keep") {
    report("unknown", `does nothing, as ${subject.name("values")} covers every key; remove one of them`);
  }
  if (node.optional && subject.entry("optional")?.argument === false)
    report("optional", 'is overruled by the "?" on the type; remove one of them');
}

/** The rules that are lost when a descriptor is used as a mixin. */
const NOT_MIXED_IN: Keyword[] = [
  "check",
  "refine",
  "compare",
  "keys",
  "byKey",
  "values",
  "minKeys",
  "maxKeys",
  "not",
  "if",
  "transform",
];

function checkMixins(subject: Subject): void {
  for (const [index, mixin] of (subject.node.mixins ?? []).entries()) {
    const lost = withParts(mixin)
      .flatMap(({ keywords }) => keywords)
      .find((keyword) => NOT_MIXED_IN.includes(keyword));
    if (!lost || subject.node.keywords.includes(lost)) continue;
    const message = `a mixin gives just its fields, so its "_${lost}" does nothing; use ${subject.name("allOf")} to keep it`;
    subject.report("ignored_rule", "mixins", message, index);
  }
}

function checkComparisons(subject: Subject): void {
  const { compare } = subject.node;
  if (!compare) return;
  const declared = comparableFields(subject.node);
  const fields = (name: string): Node[] => declared.get(name) ?? [];
  const kindsOf = (name: string): Kind =>
    fields(name).reduce((all, field) => all | (field.transform ? All : checkedKinds(field)), Kind.None);
  for (const [index, [field, operator, other]] of compare.entries()) {
    const isOrder = /[<>]/.test(operator);
    const families = [Numeric, Text, Kind.Userdata, ...(isOrder ? [] : [Kind.Boolean, Kind.Null, List, Table])];
    const areTimes = [field, other].every((name) => fields(name).some(holdsTimes));
    if (field !== other && (areTimes || families.some((family) => family & kindsOf(field) && family & kindsOf(other))))
      continue;
    const problem = field === other ? "are one field" : `have no type in common that ${operator} can compare`;
    const code = operator === "==" && field !== other ? "impossible_rule" : "ignored_rule";
    subject.report(
      code,
      "compare",
      `${display(field)} and ${display(other)} ${problem}; check their names and types`,
      index,
    );
  }
}

function checkMessages(subject: Subject): void {
  const { message, keywords, ref, typeTests, type } = subject.node;
  if (typeof message !== "object" || ref) return;
  const written = subject.entry("message")?.argument;
  for (const key of Object.keys(written ?? {}) as Keyword[]) {
    const isImplied = key === "unknown" || /Contains$/.test(key) || (key === "format" && typeTests);
    if (!APPLIES_TO[key] || APPLIES_TO[key] === All || keywords.includes(key) || isImplied) continue;
    const advice = type ? "add the rule, or rename the message" : "move it beside the rule";
    subject.report("ignored_rule", "message", `there is no rule ${display(key)} for this message; ${advice}`, key);
  }
}

/** Reports the rules of one node that can't have any effect. */
export function findIgnored(subject: Subject): void {
  for (const check of [
    checkKinds,
    checkConvertingReference,
    checkConversions,
    checkLogic,
    checkMixins,
    checkComparisons,
    checkMessages,
  ])
    check(subject);
}
