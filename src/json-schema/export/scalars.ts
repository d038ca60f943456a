// Types, constants, and the rules for numbers and text.

import { checkedKinds, holdsTimes } from "../../descriptor/admits.js";
import type { FormatName } from "../../descriptor/formats.js";
import type { Callable, Node } from "../../descriptor/node.js";
import { typeKinds } from "../../descriptor/type-names.js";
import { display } from "../../issues/display.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { compact } from "../../values/entries.js";
import { EqualityIndex } from "../../values/equal.js";
import { isJson, Kind } from "../../values/kinds.js";
import type { Context, Io } from "./context.js";
import { builtInFormat } from "./formats.js";
import { allOf, anyOf, type JsonSchema, not, nothing, ofKinds } from "./json-schema.js";
import { literal, patternOf } from "./patterns.js";

/** Reports something that JSON Schema can't say. */
type Cannot = (what: string) => JsonSchema;

/** The side that is being described, if it is by its plain rules. */
type PlainSide = Io | undefined;

const INTEGER = String.raw`^[+-]?\d+$`;
const DECIMAL = String.raw`^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[Ee][+-]?\d+)?$`;
const YES_OR_NO = "^(?:[01]|[Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|[Oo][Nn]|[Oo][Ff][Ff])$";

/** A user's function as an error names it. */
export function functionLabel(role: string, { name }: Callable): string {
  return name === undefined ? `a ${role} function` : `the ${role} function ${display(name)}`;
}

function formatSchema(format: Callable, cannot: Cannot, plainSide: PlainSide): JsonSchema {
  return format.builtIn
    ? builtInFormat(format.name as FormatName, plainSide === "input")
    : cannot(functionLabel("format", format));
}

/** A Date is no JSON, but is sent as this text. */
function dateSchema(cannot: Cannot, plainSide: PlainSide): JsonSchema {
  const anything = cannot('the type "Date"');
  return plainSide ? { type: "string", ...builtInFormat("datetime", false) } : anything;
}

export function typeSchema(node: Node, cannot: Cannot, plainSide?: PlainSide): JsonSchema {
  const members: JsonSchema[] = [];
  let kinds = node.type ? Kind.None : node.kinds;
  for (const name of node.type ?? []) {
    const named = typeKinds.get(name) ?? Kind.None;
    if (name === "falsy") members.push({ enum: [false, null, 0, ""] });
    else if (name === "truthy") members.push({ not: { enum: [false, null, 0, ""] } });
    else if (named && !(named & Kind.Json)) {
      const anything = cannot(`the type ${display(name)}`);
      members.push(plainSide && named === Kind.BigInt ? { type: "string", pattern: INTEGER } : anything);
    } else kinds |= named;
  }
  for (const { rule, test } of node.typeTests ?? []) {
    if (rule === "format") members.push({ type: "string", ...formatSchema(test, cannot, plainSide) });
    else if (rule === "predicate") members.push(cannot(functionLabel("predicate", test)));
    else if (test.name === "Date") members.push(dateSchema(cannot, plainSide));
  }
  if (node.infinite && node.kinds & Kind.Infinite) cannot('"_infinite"');
  return anyOf([...members, ofKinds(kinds)]);
}

/** Accepts exactly these values. */
function amongSchema(values: unknown[], cannot: Cannot): JsonSchema {
  const foreign = values.findIndex((value) => !isJson(value));
  if (foreign >= 0) return cannot(`the value ${display(values[foreign])}, which is not JSON`);
  const seen = new EqualityIndex();
  const distinct = values.filter((value, index) => seen.add(value, index, MAX_DEPTH + 1) === undefined);
  return distinct.length > 0 ? { enum: distinct } : nothing();
}

/** Accepts exactly this value. */
export function constSchema(value: unknown, cannot: Cannot): JsonSchema {
  return isJson(value) ? { const: value } : amongSchema([value], cannot);
}

export function literalsSchema(node: Node, cannot: Cannot): JsonSchema {
  const parts: JsonSchema[] = [];
  if (node.const) parts.push(constSchema(node.const.value, cannot));
  if (node.enum) parts.push(amongSchema(node.enum, cannot));
  if (node.ne) {
    const schema = constSchema(node.ne.value, cannot);
    if ("const" in schema) parts.push(not(schema));
  }
  return allOf(parts);
}

export function numbersSchema({ ge, gt, le, lt, multipleOf }: Node, cannot: Cannot): JsonSchema {
  const rules = { minimum: ge, exclusiveMinimum: gt, maximum: le, exclusiveMaximum: lt, multipleOf };
  return allOf(
    Object.entries(rules).map(([keyword, limit]) => {
      if (limit === undefined || typeof limit === "string") return {};
      const isRounded = typeof limit === "bigint" && !Number.isSafeInteger(Number(limit));
      return isRounded ? cannot(`the bigint ${display(limit)}`) : { [keyword]: Number(limit) };
    }),
  );
}

/** One schema for each of a node's rules for text. */
export function textRules(node: Node, cannot: Cannot, plainSide?: PlainSide): JsonSchema[] {
  const rules: JsonSchema[] = [compact({ minLength: node.minLength, maxLength: node.maxLength })];
  if ([node.ge, node.gt, node.le, node.lt].some((bound) => typeof bound === "string")) {
    cannot(holdsTimes(node) ? "a bound on a time" : "a bound on text");
  }
  if (node.format) rules.push(formatSchema(node.format, cannot, plainSide));
  if (node.pattern) {
    const pattern = patternOf(node.pattern);
    rules.push(typeof pattern === "string" ? { pattern } : cannot(pattern.obstacle));
  }
  for (const [before, text, after] of [
    ["^", node.startsWith, ""],
    ["", node.includes, ""],
    ["", node.endsWith, "$"],
  ]) {
    if (!text) continue;
    rules.push(/\p{Cs}/u.test(text) ? cannot("half a surrogate pair") : { pattern: before + literal(text) + after });
  }
  return rules;
}

/** The input of a node that trims text and then looks at nothing but its length; none for other nodes. */
export function trimmedLengthSchema(node: Node): JsonSchema | undefined {
  const { prepare, minLength: min = 0, maxLength: max, ge, gt, le, lt } = node;
  const others = [ge, gt, le, lt, node.pattern, node.format, node.startsWith, node.endsWith, node.includes];
  const onlyTrims = prepare?.every(({ name, builtIn }) => builtIn && name === "trim") && !node.refIsType;
  if (!onlyTrims || others.some((rule) => rule !== undefined)) return undefined;
  if (max === undefined) return min === 0 ? {} : { pattern: min === 1 ? "\\S" : `^\\s*\\S[\\s\\S]{${min - 2},}\\S` };
  if (max < Math.max(min, 2)) return undefined;
  const rest = `[\\s\\S]{${Math.max(min - 2, 0)},${max - 2}}\\S`;
  const text = `\\S${min < 2 ? `(?:${rest})?` : rest}\\s*`;
  return { pattern: `^\\s*${min === 0 ? `(?:${text})?` : text}$` };
}

/** The values that `_coerce` converts, to go beside those that pass as they are. */
export function coercedSchema(node: Node, hasRules: boolean, context: Context): JsonSchema {
  const wanted = checkedKinds(node);
  const toNumber = wanted & (Kind.Number | Kind.BigInt);
  // Text that is prepared first, or read as a time, may have any spelling.
  const takesAnyText = node.prepare !== undefined || holdsTimes(node);
  const textsFor = (kinds: Kind, pattern: string): JsonSchema =>
    wanted & kinds && (hasRules || !(wanted & Kind.String)) ? { type: "string", pattern } : nothing();
  const converted = anyOf([
    wanted & Kind.String ? ofKinds(Kind.Number | Kind.Boolean) : nothing(),
    ...(takesAnyText ? [{ type: "string" }] : [textsFor(toNumber, DECIMAL), textsFor(Kind.Boolean, YES_OR_NO)]),
  ]);
  const changesNothing = !(wanted & (Kind.String | Kind.Boolean)) && !toNumber && !takesAnyText;
  if (!changesNothing && (hasRules || toNumber)) context.cannot(node, 'which values pass after "_coerce"');
  return converted;
}
