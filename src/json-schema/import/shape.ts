// The form that a schema has between reading and writing: JSON Schema's meaning, under our keywords' names.

import type { Doc } from "../../descriptor/node.js";
import { Kind, kindOf } from "../../values/kinds.js";
import type { Spot } from "./spot.js";

/** A schema that references lead to. */
export interface Definition {
  name: string;
  spot: Spot;
  shape: Shape;
  /** How many references lead here. */
  uses: number;
  /** The kinds that can pass, once they are worked out. */
  kinds?: Kind;
}

/** A `default` to be filled in. */
export interface Default {
  value: unknown;
  /** It stands where a schema is only tried, so it must not make a required property pass. */
  isInTrial: boolean;
  spot: Spot;
  /** Its own schema refuses it. */
  isBroken?: boolean;
}

/** A rule ignores the kinds it is not about, and a table is open unless `values` says otherwise. */
export interface Shape {
  kinds: Kind;
  doc?: Doc;
  default?: Default;
  enum?: unknown[];
  ge?: number;
  gt?: number;
  le?: number;
  lt?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minItems?: number;
  maxItems?: number;
  unique?: true;
  tuple?: Shape[];
  items?: Shape;
  contains?: Shape;
  minContains?: number;
  maxContains?: number;
  minKeys?: number;
  maxKeys?: number;
  required?: Set<string>;
  fields?: Map<string, Shape>;
  /** By the pattern's text. */
  byKey?: Map<string, Shape>;
  values?: Shape;
  keys?: Shape;
  ref?: Definition;
  allOf?: Shape[];
  anyOf?: Shape[];
  oneOf?: Shape[];
  /** The members of `oneOf` differ by formats that are not checked. */
  needsFormats?: true;
  not?: Shape;
  if?: Shape;
  then?: Shape;
  else?: Shape;
}

export type Rule = Exclude<keyof Shape, "kinds" | "doc" | "default" | "needsFormats">;

const isRule = (key: string): boolean =>
  key !== "kinds" && key !== "doc" && key !== "default" && key !== "needsFormats";

/** The rules that a shape has beside its kinds. */
export function rulesOf(shape: Shape): Rule[] {
  return (Object.keys(shape) as Rule[]).filter((key) => shape[key] !== undefined && isRule(key));
}

/** The length of `rulesOf`, without making the list. */
export function countRules(shape: Shape): number {
  let count = 0;
  for (const key in shape) if (shape[key as Rule] !== undefined && isRule(key)) count++;
  return count;
}

/** Whether a shape has `rule` and no other. */
export function hasOnly(shape: Shape, rule: Rule): boolean {
  return shape[rule] !== undefined && countRules(shape) === 1;
}

/** Whether it is plain that every value of the `given` kinds passes. */
export function passesAll(shape: Shape, given: Kind = Kind.Json): boolean {
  return (given & ~shape.kinds) === 0 && countRules(shape) === 0;
}

/** Whether other shapes apply to the same value as this one, a reference's target aside. */
export function hasLogic(shape: Shape): boolean {
  return (shape.allOf ?? shape.anyOf ?? shape.oneOf ?? shape.not ?? shape.if) !== undefined;
}

/** The kinds that any of the shapes has. */
export function kindsAmong(shapes: Shape[], kindsOf = (shape: Shape): Kind => shape.kinds): Kind {
  return shapes.reduce((kinds: Kind, shape) => kinds | kindsOf(shape), Kind.None);
}

/** The kinds of the narrowest types that hold these values. */
export function kindsOfValues(values: unknown[]): Kind {
  let kinds = Kind.None;
  for (const value of values) kinds |= kindOf(value);
  return kinds | (kinds & Kind.Boolean ? Kind.Boolean : 0) | (kinds & Kind.Fraction ? Kind.Number : 0);
}

/** The shapes that may apply to the same value as this one and so describe it, `not` and `if` aside. */
export function partsOf(shape: Shape, target: (definition: Definition) => Shape): Shape[] {
  const parts = shape.ref ? [target(shape.ref)] : [];
  if (!hasLogic(shape)) return parts;
  return parts.concat(shape.allOf ?? [], shape.anyOf ?? [], shape.oneOf ?? [], shape.then ?? [], shape.else ?? []);
}

/** A shape, and all that `next` leads to from it in any number of steps. */
export function reachable(start: Shape, next: (shape: Shape) => Shape[]): Shape[] {
  const found = new Set([start]);
  for (const shape of found) for (const part of next(shape)) found.add(part);
  return [...found];
}

/** The shapes that pass whenever this one does, itself first. */
export function alwaysApplied(start: Shape): Shape[] {
  return reachable(start, ({ ref, allOf = [] }) => (ref ? [ref.shape, ...allOf] : allOf));
}
