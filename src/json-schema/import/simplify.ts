import { Kind, kindOf } from "../../values/kinds.js";
import { possibleKinds } from "./kinds.js";
import { merge } from "./merge.js";
import { countRules, hasLogic, kindsOfValues, passesAll, type Rule, type Shape } from "./shape.js";
import { distinct, handDownRequired, settleUnion } from "./unions.js";

/** The kinds that each rule is about, unless it is about all. */
const KINDS_OF = /* @__PURE__ */ (() => {
  const rules: [Kind, Rule[]][] = [
    [Kind.Number, ["ge", "gt", "le", "lt", "multipleOf"]],
    [Kind.String, ["minLength", "maxLength", "pattern", "format"]],
    [Kind.Array, ["minItems", "maxItems", "unique", "tuple", "items", "contains", "minContains", "maxContains"]],
    [Kind.Table, ["minKeys", "maxKeys", "required", "fields", "byKey", "values", "keys"]],
  ];
  return new Map(rules.flatMap(([kinds, names]) => names.map((name) => [name as string, kinds])));
})();

/** A shape with fewer rules and the same verdict on every value of the `given` kinds. Its `kinds` are among those. */
export function simplify(written: Shape, given: Kind = Kind.Json, isTop = false): Shape {
  // Most schemas are just a type.
  if (!(written.kinds & ~given) && countRules(written) === 0 && written.kinds !== Kind.None) return written;
  const shape = merge(written, isTop);
  shape.kinds = possibleKinds(shape) & given;
  const freed = shape.kinds !== Kind.None && hasLogic(shape) ? simplifyLogic(shape) : [];
  if (shape.enum) {
    shape.enum = distinct(shape.enum.filter((value) => kindOf(value) & shape.kinds));
    shape.kinds &= kindsOfValues(shape.enum);
  }
  if (shape.kinds === Kind.None) return { kinds: Kind.None, doc: shape.doc };
  if (freed.length > 0) return simplify({ ...shape, allOf: freed.concat(shape.allOf ?? []) }, given, isTop);
  // The kinds that the remaining rules are about.
  let ruled = Kind.None;
  for (const rule in shape) {
    const kinds = KINDS_OF.get(rule);
    if (kinds === undefined) continue;
    if (kinds & shape.kinds) ruled |= kinds;
    else shape[rule as Rule] = undefined;
  }
  if (ruled & Kind.Array) simplifyItems(shape);
  if (ruled & Kind.Table) simplifyEntries(shape);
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
    if (!shape[rule]) continue;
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
  if (shape.items) shape.items = needed(shape.items);
  if (shape.tuple) simplifyTuple(shape, shape.tuple);
  if (!shape.contains) return;
  const { minContains = 1 } = shape;
  shape.contains = minContains > 0 || shape.maxContains !== undefined ? simplify(shape.contains) : undefined;
  if (!shape.contains || minContains === 1) shape.minContains = undefined;
}

function simplifyTuple(shape: Shape, tuple: Shape[]): void {
  const positions = tuple.slice(0, shape.maxItems).map((position) => simplify(position));
  if (tuple.length > 0 && (shape.maxItems ?? Infinity) <= tuple.length) {
    shape.items = { kinds: Kind.None };
    shape.maxItems = undefined;
  }
  const saysNothing = !shape.items && positions.every((position) => passesAll(position) && !position.doc);
  shape.tuple = saysNothing || positions.length === 0 ? undefined : positions;
}

/** The simplified entries that say something. With `values` beside it, each says that its key is spared. */
function neededEntries(entries: Map<string, Shape>, { values }: Shape): Map<string, Shape> | undefined {
  const kept = new Map<string, Shape>();
  entries.forEach((written, key) => {
    const inner = simplify(written);
    if (values || inner.doc || inner.default || !passesAll(inner)) kept.set(key, inner);
  });
  return kept.size > 0 ? kept : undefined;
}

function simplifyEntries(shape: Shape): void {
  if (shape.keys) shape.keys = needed(shape.keys, Kind.String);
  if (shape.values) shape.values = needed(shape.values);
  if (shape.required?.size === 0) shape.required = undefined;
  if (shape.fields) shape.fields = neededEntries(shape.fields, shape);
  if (shape.byKey) shape.byKey = neededEntries(shape.byKey, shape);
  const everyKey = shape.byKey?.size === 1 && !shape.fields && (shape.byKey.get(".*") ?? shape.byKey.get(""));
  if (everyKey) Object.assign(shape, { byKey: undefined, values: passesAll(everyKey) ? undefined : everyKey });
}
