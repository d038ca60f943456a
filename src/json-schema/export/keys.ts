// Descriptors for keys, which JSON Schema knows only as text and, in `patternProperties`, only by a pattern.

import { hasNumericKeys } from "../../descriptor/admits.js";
import { type Node, nodesIn, Trait } from "../../descriptor/node.js";
import { Kind } from "../../values/kinds.js";
import { type Context, whole } from "./context.js";
import { isAnything, type JsonSchema, nothing } from "./json-schema.js";
import { literal, namesGroups } from "./patterns.js";
import { textRules, typeSchema } from "./scalars.js";
import { typedKinds } from "./stages.js";
import type { Trials } from "./trials.js";

/** The most keys that are worth listing for a range of integers. */
const LISTED_KEYS = 100;
const ANY_KEY = "^";
const NO_KEY = "^(?!)";

/** Ends the search for a pattern. */
class NoPattern {}

function giveUp(): never {
  throw new NoPattern();
}

function candidates(node: Node): unknown[] | undefined {
  if (node.prepare || node.coerce || node.catch) return undefined;
  if (node.const) return [node.const.value];
  if (node.enum) return node.enum;
  const [low, high] = [Math.floor(Number(node.ge ?? node.gt)), Math.ceil(Number(node.le ?? node.lt))];
  if (node.kinds === Kind.Integer && high - low <= LISTED_KEYS) {
    return Array.from({ length: high - low + 1 }, (_, index) => low + index);
  }
  return node.ref && candidates(node.ref);
}

/** All the keys that a descriptor for numbers accepts, if they are few. */
function numericKeys(node: Node, trials: Trials): string[] | undefined {
  const numbers = node.traits & Trait.Calls ? undefined : candidates(node)?.filter((one) => typeof one === "number");
  return numbers && [...new Set(numbers.map(String))].filter((key) => trials.matchesKey(node, key));
}

/** The schema for `propertyNames`. */
export function keysSchema(node: Node, context: Context): JsonSchema {
  if (!hasNumericKeys(node)) {
    const schema = whole(node, "input", context);
    return schema.type === "string" && Object.keys(schema).length === 1 ? {} : schema;
  }
  const keys = numericKeys(node, context.trials);
  if (keys) return keys.length > 0 ? { enum: keys } : nothing();
  context.cannot(node, "a key that is tested as a number");
  if (node.kinds === Kind.Integer) return { pattern: String.raw`^-?\d+$|^-?\d(?:\.\d+)?e\+\d+$` };
  return node.kinds === Kind.Number ? { pattern: String.raw`^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$` } : {};
}

function among(values: unknown[]): string {
  const texts = values.filter((value) => typeof value === "string").map(literal);
  if (texts.length === 0) return NO_KEY;
  return texts.length === 1 ? `^${texts[0]}$` : `^(?:${texts.join("|")})$`;
}

function joined(patterns: string[], join: (patterns: string[]) => string): string {
  if (patterns.length === 1) return patterns[0];
  return patterns.some(namesGroups) ? giveUp() : join(patterns);
}

const fromStart = (pattern: string): string =>
  pattern[0] === "^" && !pattern.includes("|") ? pattern : `[\\s\\S]*?(?:${pattern})`;

function every(patterns: string[]): string {
  const telling = patterns.filter((pattern) => pattern !== ANY_KEY);
  return joined(telling, (all) => `^${all.map((pattern) => `(?=${fromStart(pattern)})`).join("")}`);
}

const some = (patterns: string[]): string => joined(patterns, (all) => all.join("|"));

const none = (pattern: string): string => `^(?!${fromStart(pattern)})`;

function ruleAsPattern(rule: JsonSchema): string {
  const { type, pattern, minLength, maxLength, contentEncoding, ...others } = rule;
  if (!isAnything(others)) giveUp();
  if (minLength === undefined && maxLength === undefined) return (pattern as string | undefined) ?? ANY_KEY;
  return Number(minLength) > Number(maxLength) ? NO_KEY : `^[\\s\\S]{${minLength ?? 0},${maxLength ?? ""}}$`;
}

function textPattern(node: Node): string {
  if (node.prepare || node.coerce || node.catch || node.transform || node.check || node.refine) giveUp();
  if (!(typedKinds(node) & Kind.String)) return NO_KEY;
  const patterns = textRules(node, giveUp).map(ruleAsPattern);
  if (!(node.kinds & Kind.String)) patterns.push(ruleAsPattern(typeSchema(node, giveUp)));
  if (node.const) patterns.push(among([node.const.value]));
  if (node.enum) patterns.push(among(node.enum));
  if (node.ne) patterns.push(none(among([node.ne.value])));
  patterns.push(...nodesIn(node.ref, node.allOf, node.pipe).map(textPattern));
  if (node.anyOf) patterns.push(some(node.anyOf.map(textPattern)));
  if (node.not) patterns.push(none(textPattern(node.not)));
  return node.oneOf || node.if ? giveUp() : every(patterns);
}

/** A pattern that matches just the keys that a descriptor accepts, if one can be written. */
export function keyPattern(node: Node, trials: Trials): string | undefined {
  try {
    return hasNumericKeys(node) ? among(numericKeys(node, trials) ?? giveUp()) : textPattern(node);
  } catch (error) {
    if (error instanceof NoPattern) return undefined;
    throw error;
  }
}
