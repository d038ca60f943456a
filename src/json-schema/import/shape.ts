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

/** The rules that a shape has beside its kinds. */
export function rulesOf(shape: Shape): Rule[] {
  return (Object.keys(shape) as (keyof Shape)[]).filter(
    (key): key is Rule =>
      shape[key] !== undefined && key !== "kinds" && key !== "doc" && key !== "default" && key !== "needsFormats",
  );
}

/** Whether a shape has `rule` and no other. */
export function hasOnly(shape: Shape, rule: Rule): boolean {
  return shape[rule] !== undefined && rulesOf(shape).length === 1;
}

/** Whether it is plain that every value of the `given` kinds passes. */
export function passesAll(shape: Shape, given: Kind = Kind.Json): boolean {
  return (given & ~shape.kinds) === 0 && rulesOf(shape).length === 0;
}

/** The kinds that any of the shapes has. */
export function kindsAmong(shapes: Shape[], kindsOf = (shape: Shape): Kind => shape.kinds): Kind {
  return shapes.reduce((kinds: Kind, shape) => kinds | kindsOf(shape), Kind.None);
}

/** The kinds of the narrowest types that hold these values. */
export function kindsOfValues(values: unknown[]): Kind {
  const kinds = values.reduce((all: Kind, value) => all | kindOf(value), Kind.None);
  return kinds | (kinds & Kind.Boolean ? Kind.Boolean : 0) | (kinds & Kind.Fraction ? Kind.Number : 0);
}

/** The shapes that may apply to the same value as this one and so describe it, `not` and `if` aside. */
export function partsOf(shape: Shape, target: (definition: Definition) => Shape): Shape[] {
  const { ref, allOf, anyOf, oneOf, then } = shape;
  return [ref && target(ref), allOf, anyOf, oneOf, then, shape.else].flat().filter((part) => part !== undefined);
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
