import type { Keyword } from "../descriptor/keywords.js";
import type { Callable, Constant, Node } from "../descriptor/node.js";
import { displayWhole } from "../issues/display-whole.js";
import { isJson } from "../values/kinds.js";
import type { DescribedRule, DescribedValue } from "./describe-tree.js";

/** The keywords that become `rules`, in the order they run. */
const RULE_KEYWORDS = [
  ...(["coerce", "prepare", "const", "enum", "ne", "ge", "gt", "le", "lt", "multipleOf", "infinite"] as const),
  ...(["minLength", "maxLength", "pattern", "format", "startsWith", "endsWith", "includes"] as const),
  ...(["minItems", "maxItems", "minKeys", "maxKeys", "check", "unique", "minContains", "maxContains"] as const),
  ...(["compare", "refine", "transform", "catch", "message", "secret"] as const),
] satisfies Keyword[];

export type RuleKeyword = (typeof RULE_KEYWORDS)[number];

/** A copy, so that editing the tree can't reach the descriptor. */
export function describeValue(value: unknown): DescribedValue {
  return isJson(value) ? { value: JSON.parse(JSON.stringify(value)) } : { code: displayWhole(value) };
}

/** A constant's value, or a function's name. */
function describeSource(source: Constant | Callable): DescribedValue {
  return "fn" in source ? { function: source.name ?? null } : describeValue(source.value);
}

/** What a `_default` or a `_catch` gives, unless that would give a secret away. */
export function describeFallback(source: Constant | Callable, isSecret: boolean): DescribedValue {
  return isSecret && "value" in source ? { code: "(secret)" } : describeSource(source);
}

function argumentsOf(node: Node, keyword: RuleKeyword, isSecret: boolean): DescribedValue[] {
  switch (keyword) {
    case "check": {
      // An inline predicate has no name to stand among the types.
      const predicates = node.type ? [] : (node.typeTests ?? []).map(({ test }) => test);
      return [...predicates, ...(node.check ?? [])].map(describeSource);
    }
    case "prepare":
    case "refine":
    case "transform":
      return node[keyword]?.map(describeSource) ?? [];
    case "const":
    case "ne":
      return node[keyword] ? [describeSource(node[keyword])] : [];
    case "catch":
      return node.catch ? [describeFallback(node.catch, isSecret)] : [];
    case "compare":
      return node.compare?.map(describeValue) ?? [];
    case "format":
      return node.format ? [{ value: node.format.name }] : [];
    case "pattern":
      return node.pattern ? [{ code: `/${node.pattern.source}/${node.pattern.flags.replace("u", "")}` }] : [];
    case "message":
      return node.message === undefined ? [] : [{ value: JSON.parse(JSON.stringify(node.message)) }];
    default:
      return node[keyword] === undefined || node[keyword] === false ? [] : [describeValue(node[keyword])];
  }
}

/** A node's own rules. */
export function describeRules(node: Node, isSecret: boolean): DescribedRule[] {
  return RULE_KEYWORDS.flatMap((keyword) =>
    argumentsOf(node, keyword, isSecret).map((argument) => ({ keyword, ...argument })),
  );
}
