// Rules that no value can meet.

import { admittedKinds, checkedKinds, holdsTimes, ownKinds, takesMissing } from "../descriptor/admits.js";
import type { Keyword } from "../descriptor/keywords.js";
import { label } from "../descriptor/label.js";
import { display } from "../issues/display.js";
import { Kind } from "../values/kinds.js";
import { instantOf } from "../values/time.js";
import type { Subject } from "./subject.js";

type Bound = number | bigint | string;

function checkBounds(subject: Subject): void {
  const { node, kinds } = subject;
  const areWhole = kinds & Kind.Numeric && !(kinds & (Kind.Fraction | Kind.Infinite));
  for (const lower of ["ge", "gt"] as const) {
    for (const upper of ["le", "lt"] as const) {
      const written = [node[lower], node[upper]];
      if (written.includes(undefined) || (typeof written[0] === "string") !== (typeof written[1] === "string"))
        continue;
      let [low, high] = written.map((bound) => (holdsTimes(node) && instantOf(bound)) || bound) as Bound[];
      let mayMeet = lower === "ge" && upper === "le";
      if (areWhole && typeof low === "number" && typeof high === "number") {
        low = lower === "ge" ? Math.ceil(low) : Math.floor(low) + 1;
        high = upper === "le" ? Math.floor(high) : Math.ceil(high) - 1;
        mayMeet = true;
      }
      if (low < high || (mayMeet && low <= high)) continue;
      const range = `${subject.name(lower)} ${display(written[0])} and ${subject.name(upper)} ${display(written[1])}`;
      subject.report("impossible_rule", lower, `nothing lies between ${range}; swap them, or widen the range`);
    }
  }
}

function checkSizes(subject: Subject): void {
  const { node } = subject;
  const length = (text: string | undefined): number => [...(text ?? "")].length;
  const positions = node.tuple && !node.items ? node.tuple.length : undefined;
  const required = [...(node.fields?.values() ?? [])].filter((field) => !takesMissing(field.node)).length;
  const matches = node.contains ? (node.minContains ?? 1) : 0;
  const matchesKeyword = node.minContains === undefined ? "contains" : "minContains";
  const limits: [Keyword, least: number | undefined, Keyword, most: number | undefined][] = [
    ["minLength", node.minLength, "maxLength", node.maxLength],
    ["startsWith", length(node.startsWith), "maxLength", node.maxLength],
    ["endsWith", length(node.endsWith), "maxLength", node.maxLength],
    ["includes", length(node.includes), "maxLength", node.maxLength],
    ["minItems", node.minItems, "maxItems", node.maxItems],
    ["minItems", node.minItems, "tuple", positions],
    ["tuple", (node.tuple?.findLastIndex((item) => !takesMissing(item)) ?? -1) + 1, "maxItems", node.maxItems],
    [matchesKeyword, matches, "maxContains", node.maxContains],
    [matchesKeyword, matches, "maxItems", node.maxItems],
    ["minKeys", node.minKeys, "maxKeys", node.maxKeys],
    ["fields", required, "maxKeys", node.maxKeys],
  ];
  for (const [lower, least = 0, upper, most = Infinity] of limits) {
    if (least <= most) continue;
    const clash = `${subject.name(lower)} needs ${least} or more, but ${subject.name(upper)} allows ${most}`;
    subject.report("impossible_rule", lower, `${clash}; correct one of them`);
  }
}

function checkChildren(subject: Subject): void {
  const { keys, byKey = [], contains, items, tuple, minContains } = subject.node;
  const takesNoKey = (kinds: Kind): boolean => kinds !== Kind.None && !(kinds & (Kind.String | Kind.Number));
  const advice = "but a key is text; describe it as a string or a number";
  if (keys && takesNoKey(admittedKinds(keys)))
    subject.report("impossible_rule", "keys", `the keys must be ${label(keys)}, ${advice}`);
  for (const [index, [key]] of byKey.entries()) {
    if (takesNoKey(admittedKinds(key)))
      subject.report("ignored_rule", "byKey", `this matches ${label(key)}, ${advice}`, index, 0);
  }
  if (
    contains &&
    items &&
    !tuple &&
    !items.transform &&
    minContains !== 0 &&
    !(admittedKinds(contains) & checkedKinds(items))
  ) {
    subject.report(
      "impossible_rule",
      "contains",
      `the items are ${label(items)}, so none can match ${label(contains)}; check the types`,
    );
  }
}

/** Reports a node whose type clashes with its parts, or with the descriptor around it. Gives whether it did. */
export function findClash(subject: Subject): boolean {
  const { node, kinds, around } = subject;
  // An enum or a constant outside its type has a finding of its own.
  if (kinds !== Kind.None || !ownKinds(node) || node.const || node.enum || node.nullable || node.optional) return false;
  if (node.ref && !admittedKinds(node.ref)) return false;
  const isTextBound = !node.type && node.kinds === Kind.String;
  const cause = isTextBound
    ? "a bound that is text asks for a string; write it as a number"
    : `its type and that of ${checkedKinds(node) & ~around ? "the descriptor around it" : "its parts"} have nothing in common; correct one of them`;
  subject.report("impossible_rule", undefined, `no value can pass: ${cause}`);
  return true;
}

/** Reports the rules of one node that contradict each other. */
export function findImpossible(subject: Subject): void {
  for (const check of [checkBounds, checkSizes, checkChildren]) check(subject);
}
