import { compilePattern } from "../../descriptor/patterns.js";
import { display } from "../../issues/display.js";
import { didYouMean } from "../../issues/suggest.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { presentKeys } from "../../values/entries.js";
import { isTable, Kind, kindOf, type Table } from "../../values/kinds.js";
import { jsonTypes } from "../names.js";
import type { Spot } from "./spot.js";

/** Checks one keyword's argument, and gives what the shape keeps of it. */
export type Read<T> = (argument: unknown, spot: Spot) => T;

function plain<T>(expected: string, test: (argument: unknown) => boolean): Read<T> {
  return (argument, spot) => {
    if (!test(argument)) throw spot.wrong(expected, argument);
    return argument as T;
  };
}

export const flag = plain<boolean>("true or false", (value) => typeof value === "boolean");
export const text = plain<string>("text", (value) => typeof value === "string");
export const number = plain<number>("a number", Number.isFinite);
export const step = plain<number>("a number above 0", (value) => Number.isFinite(value) && (value as number) > 0);
export const count = plain<number>("a whole number, 0 or more", (n) => Number.isInteger(n) && (n as number) >= 0);
export const list = plain<unknown[]>("a list", Array.isArray);
export const table = plain<Table>("an object", isTable);

export const names: Read<Set<string>> = (argument, spot) => {
  if (!Array.isArray(argument)) throw spot.wrong("a list of property names", argument);
  return new Set([...argument].map((name, index) => text(name, spot.at(index))));
};

export const pattern: Read<string> = (argument, spot) => {
  const source = text(argument, spot);
  try {
    compilePattern(source);
  } catch (error) {
    throw spot.error(`bad regular expression ${display(source)}: ${(error as Error).message.split(": ").pop()}`);
  }
  return source;
};

const type: Read<Kind> = (name, spot) => {
  const kinds = jsonTypes.get(name as string);
  if (kinds) return kinds;
  text(name, spot);
  throw spot.error(`unknown type ${display(name)}${didYouMean(name, jsonTypes.keys())}`);
};

export const types: Read<Kind> = (argument, spot) => {
  if (!Array.isArray(argument)) return type(argument, spot);
  if (argument.length === 0) throw spot.wrong("at least one type", argument);
  return [...argument].reduce((kinds: Kind, name, index) => kinds | type(name, spot.at(index)), Kind.None);
};

/** A copy of a JSON value. `meet` is told of each object in it, since shared ones can make a small value huge. */
export function jsonCopy(value: unknown, spot: Spot, meet: (part: object, spot: Spot) => void, depth = 0): unknown {
  if (typeof value === "string") return value;
  const kind = kindOf(value);
  if (!(kind & Kind.Json)) throw spot.wrong("a JSON value", value);
  if (!(kind & Kind.Container)) return value;
  if (depth >= MAX_DEPTH) throw spot.error(`the value is cyclic, or more than ${MAX_DEPTH} levels deep`);
  const holder = value as Table;
  meet(holder, spot);
  const copy = (inner: unknown): unknown => jsonCopy(inner, spot, meet, depth + 1);
  if (Array.isArray(holder)) return [...holder].map(copy);
  return Object.fromEntries(presentKeys(holder).map((key) => [key, copy(holder[key])]));
}
