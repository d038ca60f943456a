// Model providers take unions, but no other logic. So a schema is first spelled as a list of alternatives.

import { SchemaError } from "../../../issues/errors.js";
import { getEntry } from "../../../values/entries.js";
import {
  choicesOf,
  commonTypes,
  isNothing,
  type JsonSchema,
  NOTES,
  type Properties,
  typeOfValues,
  typesOf,
} from "../json-schema.js";

/** Unions multiply when they meet. */
const MAX_ALTERNATIVES = 256;

const saysOnlyNotes = (schema: JsonSchema): boolean => Object.keys(schema).every((key) => NOTES.includes(key));

/** The types that an alternative is meant for. Empty if it takes any value. */
export function intendedTypes(schema: JsonSchema): string[] {
  const choices = choicesOf(schema);
  const typed = schema.type || !choices ? schema : typeOfValues(choices);
  if (typed.type) return typesOf(typed);
  const has = (keywords: RegExp): boolean => Object.keys(schema).some((key) => keywords.test(key));
  if (has(/^required$|properties$/i)) return ["object"];
  if (has(/items$/i)) return ["array"];
  return has(/^(?:pattern|format)$|Length$/) ? ["string"] : [];
}

/** `true` is how a table lists a key that one of its parts describes. */
function bothOf(a: unknown, b: unknown): unknown {
  if (a === undefined || b === undefined) return a ?? b;
  return a === true || a === b ? b : b === true ? a : { allOf: [a, b] };
}

/** One alternative for two that must both hold, or none if nothing can. Of two bounds, the second is kept. */
function merged(a: JsonSchema, b: JsonSchema): JsonSchema[] {
  const both = { ...a, ...b };
  if (a.type && b.type) {
    both.type = commonTypes(typesOf(a), typesOf(b));
    if (typesOf(both).length === 0) return [];
  }
  const [left, right] = [choicesOf(a), choicesOf(b)];
  if (left && right) {
    const texts = new Set(right.map((value) => JSON.stringify(value)));
    const common = left.filter((value) => texts.has(JSON.stringify(value)));
    if (common.length === 0) return [];
    delete both.const;
    both.enum = common;
  }
  if (a.required && b.required) both.required = [...(a.required as string[]), ...(b.required as string[])];
  if (a.items && b.items) both.items = bothOf(a.items, b.items);
  if (a.properties && b.properties) {
    const [first, second] = [a.properties, b.properties] as Properties[];
    const names = Object.keys({ ...first, ...second });
    both.properties = Object.fromEntries(
      names.map((name) => [name, bothOf(getEntry(first, name), getEntry(second, name))]),
    );
  }
  return [both];
}

/** Spells schemas as lists of which one must hold, each a bare `$ref` or free of references and logic. */
export class Alternatives {
  private readonly known = new Map<JsonSchema, JsonSchema[]>();

  constructor(private readonly resolve: (pointer: unknown) => JsonSchema) {}

  of(schema: JsonSchema | boolean): JsonSchema[] {
    if (typeof schema === "boolean") return schema ? [{}] : [];
    let list = this.known.get(schema);
    if (!list) {
      list = isNothing(schema) ? [] : this.spell(schema);
      this.known.set(schema, list);
    }
    return list;
  }

  /** The same, with what each `$ref` stands for in its place. */
  resolved(schema: JsonSchema | boolean): JsonSchema[] {
    return this.expand(this.of(schema));
  }

  private expand(list: JsonSchema[]): JsonSchema[] {
    return [...new Set(list.flatMap((one) => (one.$ref ? this.resolved(this.resolve(one.$ref)) : [one])))];
  }

  private spell(schema: JsonSchema): JsonSchema[] {
    const { $ref, allOf = [], anyOf, oneOf, if: condition, then = {}, else: otherwise = {}, ...own } = schema;
    const choices = [anyOf, oneOf, condition && [{ allOf: [condition, then] }, otherwise]] as (
      | JsonSchema[]
      | undefined
    )[];
    const groups = [
      ...($ref ? [[{ $ref }]] : []),
      ...(allOf as JsonSchema[]).map((part) => this.of(part)),
      ...choices.flatMap((members) => (members ? [members.flatMap((member) => this.of(member))] : [])),
    ];
    if (groups.length === 0) return [schema];
    if (groups.length === 1 && saysOnlyNotes(own)) return groups[0];
    const rules = Object.fromEntries(Object.entries(own).filter(([key]) => !NOTES.includes(key)));
    return groups.reduce((list, group) => this.meet(list, this.expand(group)), [rules]);
  }

  private meet(list: JsonSchema[], group: JsonSchema[]): JsonSchema[] {
    const met = list.flatMap((one) => group.flatMap((other) => merged(one, other)));
    if (met.length <= Math.max(MAX_ALTERNATIVES, group.length)) return met;
    throw new SchemaError(`the strict form would need more than ${MAX_ALTERNATIVES} alternatives for one value`);
  }
}

/** The fields of an alternative that a model may write, each with whether it can be left out. */
export function fieldsOf(
  table: JsonSchema,
  alternatives: Alternatives,
): Map<string, [JsonSchema, isOptional: boolean]> {
  const fields = new Map<string, [JsonSchema, boolean]>();
  for (const [name, schema] of Object.entries((table.properties ?? {}) as Properties)) {
    const isOptional = !(table.required as string[] | undefined)?.includes(name);
    if (isOptional && (schema === true || alternatives.of(schema).length === 0)) continue;
    fields.set(name, [typeof schema === "boolean" ? { allOf: [schema] } : schema, isOptional]);
  }
  return fields;
}

/** Whether null is a value of its own for a schema, and so can't stand for a missing one. */
export function takesNull(schema: JsonSchema, alternatives: Alternatives): boolean {
  return alternatives.resolved(schema).some((one) => {
    const types = intendedTypes(one);
    return (types.length === 0 || types.includes("null")) && (choicesOf(one)?.includes(null) ?? true);
  });
}
