import { Kind, kindOf } from "../../values/kinds.js";
import { possibleKinds } from "./kinds.js";
import { merge } from "./merge.js";
import { kindsOfValues, passesAll, type Rule, type Shape } from "./shape.js";
import { distinct, handDownRequired, settleUnion } from "./unions.js";

const RULES_BY_KIND: [Kind, Rule[]][] = [
  [Kind.Number, ["ge", "gt", "le", "lt", "multipleOf"]],
  [Kind.String, ["minLength", "maxLength", "pattern", "format"]],
  [Kind.Array, ["minItems", "maxItems", "unique", "tuple", "items", "contains", "minContains", "maxContains"]],
  [Kind.Table, ["minKeys", "maxKeys", "required", "fields", "byKey", "values", "keys"]],
];

/** A shape with fewer rules and the same verdict on every value of the `given` kinds. Its `kinds` are among those. */
export function simplify(written: Shape, given: Kind = Kind.Json, isTop = false): Shape {
  const shape = merge(written, isTop);
  shape.kinds = possibleKinds(shape) & given;
  const freed = shape.kinds === Kind.None ? [] : simplifyLogic(shape);
  if (shape.enum) {
    shape.enum = distinct(shape.enum.filter((value) => kindOf(value) & shape.kinds));
    shape.kinds &= kindsOfValues(shape.enum);
  }
  if (shape.kinds === Kind.None) return { kinds: Kind.None, doc: shape.doc };
  if (freed.length > 0) return simplify({ ...shape, allOf: freed.concat(shape.allOf ?? []) }, given, isTop);
  for (const [kinds, rules] of RULES_BY_KIND) {
    if (!(shape.kinds & kinds)) for (const rule of rules) if (shape[rule] !== undefined) shape[rule] = undefined;
  }
  if (shape.kinds & Kind.Array) simplifyItems(shape);
  if (shape.kinds & Kind.Table) simplifyEntries(shape);
  return shape;
}

/** Simplified, or nothing if it lets everything pass. */
function needed(shape: Shape | undefined, given: Kind = Kind.Json): Shape | undefined {
  const simple = shape && simplify(shape, given);
  return simple && passesAll(simple, given) ? undefined : simple;
}

/** Gives the shapes that turned out to apply unconditionally, for merging. */
function simplifyLogic(shape: Shape): Shape[] {
  const freed: (Shape | undefined)[] = [];
  for (const rule of ["anyOf", "oneOf"] as const) {
    handDownRequired(shape, rule);
    const members = shape[rule]?.map((member) => simplify(member, shape.kinds));
    if (members) freed.push(settleUnion(shape, rule, members));
  }
  if (shape.not) {
    const not = simplify(shape.not, shape.kinds);
    shape.not = not.kinds === Kind.None ? undefined : not;
    if (passesAll(not, shape.kinds)) shape.kinds = Kind.None;
  }
  if (shape.if) freed.push(simplifyCondition(shape, simplify(shape.if, shape.kinds)));
  if (shape.allOf) {
    const parts = shape.allOf.flatMap((part) => needed(part, shape.kinds) ?? []);
    // A part that is left alone may no longer clash with anything.
    const isAlone = parts.length === 1 && shape.allOf.length > 1;
    if (isAlone) freed.push(parts[0]);
    shape.allOf = isAlone || parts.length === 0 ? undefined : parts;
  }
  return freed.filter((part) => part !== undefined);
}

function simplifyCondition(shape: Shape, condition: Shape): Shape | undefined {
  const { then, else: otherwise } = shape;
  shape.if = shape.then = shape.else = undefined;
  if (condition.kinds === Kind.None) return otherwise;
  if (passesAll(condition, shape.kinds)) return then;
  shape.then = needed(then, condition.kinds);
  shape.else = needed(otherwise, shape.kinds);
  if (shape.then || shape.else) shape.if = condition;
  return undefined;
}

function simplifyItems(shape: Shape): void {
  const { tuple = [], maxItems = Infinity, minContains = 1 } = shape;
  const isFull = tuple.length > 0 && maxItems <= tuple.length;
  shape.items = isFull ? { kinds: Kind.None } : needed(shape.items);
  if (isFull) shape.maxItems = undefined;
  const positions = tuple.slice(0, maxItems).map((position) => simplify(position));
  const saysNothing = !shape.items && positions.every((position) => passesAll(position) && !position.doc);
  shape.tuple = saysNothing || positions.length === 0 ? undefined : positions;

  const counts = minContains > 0 || shape.maxContains !== undefined;
  shape.contains = shape.contains && counts ? simplify(shape.contains) : undefined;
  if (!shape.contains || minContains === 1) shape.minContains = undefined;
}

function simplifyEntries(shape: Shape): void {
  shape.keys = needed(shape.keys, Kind.String);
  shape.values = needed(shape.values);
  if (shape.required?.size === 0) shape.required = undefined;
  for (const rule of ["fields", "byKey"] as const) {
    const entries = Array.from(shape[rule] ?? [], ([key, inner]) => [key, simplify(inner)] as const);
    const kept = entries.filter(([, inner]) => shape.values || !passesAll(inner) || inner.doc || inner.default);
    shape[rule] = kept.length > 0 ? new Map(kept) : undefined;
  }
  const everyKey = shape.byKey?.size === 1 && !shape.fields && (shape.byKey.get(".*") ?? shape.byKey.get(""));
  if (everyKey) Object.assign(shape, { byKey: undefined, values: passesAll(everyKey) ? undefined : everyKey });
}
