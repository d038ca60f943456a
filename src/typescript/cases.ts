// A type as a union of cases, and what is left of two types that must both hold. `types/cases.ts` is the same for `Infer`.

import type { Node } from "../descriptor/node.js";
import { Kind } from "../values/kinds.js";

/** A type without children. `isLiteral` if it has one value. */
export interface ValueCase {
  is: "value";
  text: string;
  kinds: Kind;
  isLiteral: boolean;
}

export interface FieldType {
  /** All of these hold; with none, anything does. */
  nodes: Node[];
  /** The value may also be the output of one of these. */
  rewrites: Node[];
  isRequired: boolean;
}

export interface TableCase {
  is: "table";
  fields: Map<string, FieldType>;
  /** What undeclared keys may hold. Empty if the table says nothing about them. */
  rest: (Node | "anything")[];
}

export type Case =
  | ValueCase
  | TableCase
  /** The items and positions of each of `nodes` hold. */
  | { is: "array"; nodes: Node[] }
  /** Any value but a table or an array: what keywords for those let through. */
  | { is: "other" }
  | { is: "named"; node: Node; name: string };

/** How far an output may differ from its input: in any way, or in these fields. */
export type Change = "whole" | readonly string[];

export const valueCase = (text: string, kinds: Kind, isLiteral = false): ValueCase => ({
  is: "value",
  text,
  kinds,
  isLiteral,
});

export const ANYTHING: Case = /* @__PURE__ */ valueCase("unknown", Kind.All);

/** Unions of tables multiply when they meet. Past this many, one side gives up its detail. */
const MAX_TABLES = 64;

const tablesIn = (cases: Case[]): TableCase[] => cases.filter((one) => one.is === "table");

/** A table that knows the keys of all the tables among `cases`, and promises nothing about them. */
export function declaredBy(cases: Case[]): TableCase {
  const tables = tablesIn(cases);
  const names = tables.flatMap(({ fields }) => [...fields.keys()]);
  return {
    is: "table",
    fields: new Map(names.map((name) => [name, { nodes: [], rewrites: [], isRequired: false }])),
    rest: tables.some(({ rest }) => rest.length > 0) ? ["anything"] : [],
  };
}

/** `a` and `b` at once, except that `b` alone speaks for the `changed` fields. Neither may have a named case. */
export function meet(a: Case[], b: Case[], changed: readonly string[]): Case[] {
  const [left, right] = [tablesIn(a).length, tablesIn(b).length];
  const isTooMany = left > 1 && right > 1 && left * right > MAX_TABLES;
  const others = isTooMany ? [declaredBy(b), ...b.filter((one) => one.is !== "table")] : b;
  return [...new Set(a.flatMap((one) => others.flatMap((other) => meetCase(one, other, changed) ?? [])))];
}

function meetCase(a: Case, b: Case, changed: readonly string[]): Case | undefined {
  if (a === ANYTHING || b === ANYTHING) return a === ANYTHING ? b : a;
  if (a.is === "value") return changed.length > 0 && b.is === "table" && a.kinds & Kind.Table ? b : meetValue(a, b);
  if (b.is === "value") return meetValue(b, a);
  if (a.is === "table" && b.is === "table") return meetTables(a, b, changed);
  if (a.is === "array" && b.is === "array") return { is: "array", nodes: [...new Set([...a.nodes, ...b.nodes])] };
  return a.is === b.is ? a : undefined;
}

function meetValue(value: ValueCase, other: Case): Case | undefined {
  if (other.is === "value") {
    if (!(value.kinds & other.kinds)) return undefined;
    if (value.isLiteral && other.isLiteral && !(value.kinds & Kind.Container)) {
      return value.text === other.text ? value : undefined;
    }
    return value.isLiteral || (!other.isLiteral && !(value.kinds & ~other.kinds)) ? value : other;
  }
  if (other.is === "other") return value.kinds & ~Kind.Container ? value : undefined;
  if (!(value.kinds & (other.is === "table" ? Kind.Table : Kind.Array))) return undefined;
  return value.isLiteral ? value : other;
}

function meetTables(a: TableCase, b: TableCase, changed: readonly string[]): TableCase {
  const fields = new Map(a.fields);
  for (const [name, field] of b.fields) {
    const earlier = changed.includes(name) ? undefined : fields.get(name);
    fields.set(name, {
      nodes: [...new Set([...(earlier?.nodes ?? []), ...field.nodes])],
      rewrites: [...(earlier?.rewrites ?? []), ...field.rewrites],
      isRequired: field.isRequired || earlier?.isRequired === true,
    });
  }
  return { is: "table", fields, rest: [...new Set([...a.rest, ...b.rest])] };
}
