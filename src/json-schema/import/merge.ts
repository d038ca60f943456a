// Folds `allOf` into one shape, as far as that changes no verdict and writes no subschema twice.

import type { Doc } from "../../descriptor/node.js";
import { compilePattern } from "../../descriptor/patterns.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { EqualityIndex } from "../../values/equal.js";
import { Kind } from "../../values/kinds.js";
import { joinDocs } from "./notes.js";
import { type Definition, passesAll, type Rule, rulesOf, type Shape } from "./shape.js";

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
  return fields?.has(key) || [...(byKey?.keys() ?? [])].some((pattern) => compilePattern(pattern).test(key));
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

/** A shape, then all that `allOf` and the opened definitions add to it. */
function conjunctsOf(shape: Shape, opens: (definition: Definition) => boolean): Shape[] {
  const found: Shape[] = [];
  const stack = [shape];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { ref, allOf = [] } = next;
    for (let index = allOf.length - 1; index >= 0; index--) stack.push(allOf[index]);
    const isOpened = ref !== undefined && opens(ref);
    if (isOpened) stack.push(ref.shape);
    found.push({ ...next, allOf: undefined, ref: isOpened ? undefined : ref });
  }
  return found;
}

/** Absorbing adds to a piece's maps and sets, and the shape that they came from may be read again. */
function editable(argument: unknown): unknown {
  if (argument instanceof Map) return new Map(argument);
  return argument instanceof Set ? new Set(argument) : argument;
}

function piecesOf(conjuncts: Shape[], { rules, absorb }: Group): Shape[] {
  const pieces: Shape[] = [];
  for (const conjunct of conjuncts) {
    if (rules.every((rule) => conjunct[rule] === undefined)) continue;
    const own = rules.map((rule) => [rule, editable(conjunct[rule])]);
    const piece: Shape = { kinds: Kind.Json, ...Object.fromEntries(own) };
    if (pieces.length === 0 || !absorb?.(pieces[0], piece)) pieces.push(piece);
  }
  return pieces;
}

/** A name for a bare type is longer than the type. */
const isBare = ({ shape }: Definition): boolean => !shape.doc && rulesOf(shape).length === 0;

/**
 * The same shape with only those pieces under `allOf` that clash. A definition with one use is merged in where it
 * stands beside other rules, and at the top.
 */
export function merge(shape: Shape, isTop: boolean): Shape {
  if (!shape.allOf && !shape.ref) return { ...shape };
  let conjuncts = conjunctsOf(shape, isBare);
  if (isTop || conjuncts.flatMap(rulesOf).length > 1) {
    conjuncts = conjunctsOf(shape, (definition) => definition.uses === 1 || isBare(definition));
  }
  const merged: Shape = {
    kinds: conjuncts.reduce((kinds, conjunct) => kinds & conjunct.kinds, Kind.Json),
    doc: conjuncts.reduce((doc: Doc | undefined, conjunct) => joinDocs(doc, conjunct.doc), undefined),
    default: conjuncts.find((conjunct) => conjunct.default)?.default,
  };
  const clashing = GROUPS.flatMap((group) => {
    const pieces = piecesOf(conjuncts, group);
    // Equals read best side by side, but a table's fields belong with its `required`.
    if (pieces.length === 1 || group.absorb === absorbEntries) {
      Object.assign(merged, pieces.shift(), { kinds: merged.kinds });
    }
    return pieces;
  });
  if (clashing.length > 0) merged.allOf = clashing;
  return merged;
}
