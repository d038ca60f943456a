// Folds `allOf` into one shape, as far as that changes no verdict and writes no subschema twice.

import { compilePattern } from "../../descriptor/patterns.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { EqualityIndex } from "../../values/equal.js";
import { Kind, type Table } from "../../values/kinds.js";
import { joinDocs } from "./notes.js";
import { countRules, type Definition, passesAll, type Rule, type Shape } from "./shape.js";

/** Rules that only make sense together. `absorb` adds a piece to an earlier one if it can. */
interface Group {
  rules: (keyof Shape)[];
  absorb?: (into: Shape, piece: Shape) => boolean;
}

function both(a: Shape | undefined, b: Shape | undefined): Shape | undefined {
  return a && b ? { kinds: Kind.Json, allOf: [a, b] } : (a ?? b);
}

/** A rule that can always be merged, as `join` does it. */
function joined<R extends Rule>(
  rule: R,
  join: (a: NonNullable<Shape[R]>, b: NonNullable<Shape[R]>) => Shape[R],
): Group {
  const absorb = (into: Shape, piece: Shape): boolean => {
    into[rule] = join(into[rule] as NonNullable<Shape[R]>, piece[rule] as NonNullable<Shape[R]>);
    return true;
  };
  return { rules: [rule], absorb };
}

function commonValues(a: unknown[], b: unknown[]): unknown[] {
  const index = new EqualityIndex();
  for (const value of b) index.add(value, 0, MAX_DEPTH);
  return a.filter((value) => index.add(value, 1, MAX_DEPTH) === 0);
}

/** Whether a shape's `fields` or `byKey` has a rule for this key, which keeps it from `values`. */
export function declares({ fields, byKey }: Shape, key: string): boolean {
  if (fields?.has(key)) return true;
  return byKey !== undefined && [...byKey.keys()].some((pattern) => compilePattern(pattern).test(key));
}

const restricts = (rest: Shape | undefined): boolean => rest !== undefined && !passesAll(rest);

/** Whether the keys that `other` declares stay clear of this shape's `values`. */
function spares(shape: Shape, other: Shape): boolean {
  if (!restricts(shape.values)) return true;
  const [names, patterns] = [other.fields, other.byKey].map((map) => [...(map?.keys() ?? [])]);
  return names.every((name) => declares(shape, name)) && patterns.every((pattern) => shape.byKey?.has(pattern));
}

function absorbEntries(into: Shape, piece: Shape): boolean {
  if (!spares(into, piece) || !spares(piece, into)) return false;
  for (const rule of ["fields", "byKey"] as const) {
    const map = into[rule] ?? new Map<string, Shape>();
    for (const [key, shape] of piece[rule] ?? []) map.set(key, both(map.get(key), shape) as Shape);
    into[rule] = map;
  }
  into.values = both(into.values, piece.values);
  return true;
}

function absorbItems(into: Shape, piece: Shape): boolean {
  const [a, b] = [into.tuple ?? [], piece.tuple ?? []];
  if (a.length !== b.length && restricts((a.length < b.length ? into : piece).items)) return false;
  into.tuple = (a.length < b.length ? b : a).map((_, index) => both(a[index], b[index]) as Shape);
  into.items = both(into.items, piece.items);
  return true;
}

const GROUPS: Group[] = /* @__PURE__ */ (() => [
  joined("enum", commonValues),
  ...(["ge", "gt", "minLength", "minItems", "minKeys"] as const).map((rule) => joined(rule, Math.max)),
  ...(["le", "lt", "maxLength", "maxItems", "maxKeys"] as const).map((rule) => joined(rule, Math.min)),
  joined("unique", () => true),
  joined("keys", both),
  joined("required", (a, b) => [...b].reduce((all, name) => all.add(name), a)),
  ...(["multipleOf", "pattern", "format", "ref"] as const).map((rule) => ({
    rules: [rule],
    absorb: (into: Shape, piece: Shape) => into[rule] === piece[rule],
  })),
  { rules: ["fields", "byKey", "values"], absorb: absorbEntries },
  { rules: ["tuple", "items"], absorb: absorbItems },
  { rules: ["contains", "minContains", "maxContains"] },
  { rules: ["anyOf"] },
  { rules: ["oneOf", "needsFormats"] },
  { rules: ["not"] },
  { rules: ["if", "then", "else"] },
])();

const GROUP_OF = /* @__PURE__ */ (() =>
  new Map(GROUPS.flatMap((group) => group.rules.map((rule) => [rule as string, group]))))();

/** A shape, then all that `allOf` and the opened definitions add to it. Each keeps its `allOf` and its `ref`. */
function conjunctsOf(shape: Shape, opens: (definition: Definition) => boolean, found: Shape[] = []): Shape[] {
  found.push(shape);
  if (shape.ref && opens(shape.ref)) conjunctsOf(shape.ref.shape, opens, found);
  if (shape.allOf) for (const part of shape.allOf) conjunctsOf(part, opens, found);
  return found;
}

/** For each group, the conjuncts that have a rule of it. */
function holdersIn(conjuncts: Shape[], opens: (definition: Definition) => boolean): Map<Group, Shape[]> {
  const holders = new Map<Group, Shape[]>();
  for (const conjunct of conjuncts) {
    for (const rule in conjunct) {
      const group = conjunct[rule as Rule] === undefined ? undefined : GROUP_OF.get(rule);
      if (!group || (rule === "ref" && opens(conjunct.ref as Definition))) continue;
      const earlier = holders.get(group);
      if (!earlier) holders.set(group, [conjunct]);
      else if (earlier[earlier.length - 1] !== conjunct) earlier.push(conjunct);
    }
  }
  return holders;
}

/** Absorbing adds to a piece's maps and sets, and the shape that they came from may be read again. */
function editable(argument: unknown): unknown {
  if (argument instanceof Map) return new Map(argument);
  return argument instanceof Set ? new Set(argument) : argument;
}

function copyRules(into: Shape, from: Shape, { rules }: Group): Shape {
  for (const rule of rules) if (from[rule] !== undefined) (into as unknown as Table)[rule] = from[rule];
  return into;
}

function piecesOf(holders: Shape[], group: Group): Shape[] {
  const first = copyRules({ kinds: Kind.Json }, holders[0], group);
  for (const rule of group.rules)
    if (first[rule] !== undefined) (first as unknown as Table)[rule] = editable(first[rule]);
  const others = holders.slice(1).filter((holder) => !group.absorb?.(first, holder));
  return [first, ...others.map((holder) => copyRules({ kinds: Kind.Json }, holder, group))];
}

/** A name for a bare type is longer than the type. */
const isBare = ({ shape }: Definition): boolean => !shape.doc && countRules(shape) === 0;

const isSingle = (definition: Definition): boolean => definition.uses === 1 || isBare(definition);

/** Whether a shape has more than one rule once its `allOf` is merged. */
function hasSeveralRules(shape: Shape): boolean {
  let count = 0;
  for (const conjunct of conjunctsOf(shape, isBare)) {
    count += countRules(conjunct) - (conjunct.allOf ? 1 : 0) - (conjunct.ref && isBare(conjunct.ref) ? 1 : 0);
  }
  return count > 1;
}

/**
 * A copy of the shape with only those pieces under `allOf` that clash. A definition with one use is merged in where it
 * stands beside other rules, and at the top.
 */
export function merge(shape: Shape, isTop: boolean): Shape {
  if (!shape.allOf && !shape.ref) return { ...shape };
  const opens = isTop || hasSeveralRules(shape) ? isSingle : isBare;
  if (!shape.allOf && !opens(shape.ref as Definition)) return { ...shape };
  const conjuncts = conjunctsOf(shape, opens);
  const merged: Shape = { kinds: Kind.Json, doc: undefined };
  for (const conjunct of conjuncts) {
    merged.kinds &= conjunct.kinds;
    merged.doc = joinDocs(merged.doc, conjunct.doc);
    if (conjunct.default) merged.default ??= conjunct.default;
  }
  const clashing: Shape[] = [];
  const holders = holdersIn(conjuncts, opens);
  for (const group of GROUPS) {
    const own = holders.get(group);
    if (!own) continue;
    const pieces = own.length === 1 ? own : piecesOf(own, group);
    // Equals read best side by side, but a table's fields belong with its `required`.
    const isInPlace = pieces.length === 1 || group.absorb === absorbEntries;
    if (isInPlace) copyRules(merged, pieces[0], group);
    for (let index = isInPlace ? 1 : 0; index < pieces.length; index++) clashing.push(pieces[index]);
  }
  if (clashing.length > 0) merged.allOf = clashing;
  return merged;
}
