// The part of JSON Schema that providers hold a model's output to: closed tables, every field required, and unions.

import { SchemaError } from "../../../issues/errors.js";
import type { Path } from "../../../issues/issue.js";
import { compact } from "../../../values/entries.js";
import { kindOf } from "../../../values/kinds.js";
import { jsonTypes } from "../../names.js";
import { anyOf, choicesOf, type JsonSchema } from "../json-schema.js";
import { Alternatives, fieldsOf, intendedTypes, takesNull } from "./alternatives.js";

/** The formats that providers agree on. */
const FORMATS = ["date-time", "time", "date", "duration", "email", "hostname", "ipv4", "ipv6", "uuid"];

const NUMBER_RULES = ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum", "multipleOf"];

/** By type, the rules that some providers enforce, and then those that none does. */
const RULES: Record<string, [enforced: string[], told: string[]] | undefined> = {
  string: [["minLength", "maxLength", "pattern", "format"], ["contentEncoding"]],
  number: [NUMBER_RULES, []],
  integer: [NUMBER_RULES, []],
  array: [
    ["minItems", "maxItems"],
    ["prefixItems", "uniqueItems", "contains", "minContains", "maxContains"],
  ],
  object: [[], ["minProperties", "maxProperties"]],
};

/** Providers refuse backreferences, lookarounds and word boundaries. */
const isSimplePattern = (pattern: string): boolean => !/\(\?<?[=!]|\\[1-9bBk]/.test(pattern.replaceAll("\\\\", ""));

function described(schema: JsonSchema, ...texts: unknown[]): JsonSchema {
  const description = [...new Set(texts.filter(Boolean))].join("\n\n") || undefined;
  // Providers refuse anything beside a `$ref`.
  return compact({ ...(description && schema.$ref ? { anyOf: [schema] } : schema), description });
}

/** Writes a translation's schemas in the strict form. `isBasic` keeps bounds and patterns for the description too. */
export class StrictForm {
  private readonly alternatives: Alternatives;
  /** The strict schema of each definition that is reached, by its `$ref`. */
  readonly definitions = new Map<unknown, JsonSchema>();
  private readonly firstUses = new Map<unknown, Path>();

  constructor(
    private readonly resolve: (pointer: unknown) => JsonSchema,
    private readonly isBasic: boolean,
  ) {
    this.alternatives = new Alternatives(resolve);
  }

  /** The root's schema. It also fills `definitions`. */
  root(schema: JsonSchema): JsonSchema {
    const [table, ...others] = this.alternatives.resolved(schema);
    if (!table || others.length > 0 || intendedTypes(table).join() !== "object") {
      throw new SchemaError("the strict form needs one table at the root; put this descriptor in a field");
    }
    const root = this.annotated(this.write(table, []), table === schema ? {} : schema);
    // The map grows as it is read.
    for (const [pointer, path] of this.firstUses)
      this.definitions.set(pointer, this.write(this.resolve(pointer), path));
    return compact({ title: schema.title ?? table.title, ...root });
  }

  private write(schema: JsonSchema, path: Path, addsNull = false): JsonSchema {
    const members = this.alternatives.of(schema).flatMap((one) => {
      const written = one.$ref ? [this.refer(one.$ref, path)] : this.perType(one, path);
      return one === schema ? written : written.map((member) => this.annotated(member, one));
    });
    if (members.length === 0)
      throw new SchemaError("the strict form can't express a value that nothing can meet", path);
    if (addsNull) members.push({ type: "null" });
    // Some providers refuse an `enum` beside a list of types.
    const isApart = members.length > 1 && members.some((one) => one.enum);
    return this.annotated(isApart ? { anyOf: members } : anyOf(members), schema);
  }

  private refer(pointer: unknown, path: Path): JsonSchema {
    if (!this.firstUses.has(pointer)) this.firstUses.set(pointer, path);
    return { $ref: pointer };
  }

  /** Under a source's notes, all in the description, which is the one note that every provider takes. */
  private annotated(schema: JsonSchema, source: JsonSchema): JsonSchema {
    const told = ["default", "examples", "deprecated"].filter((key) => key in source);
    const facts = told.map((key) => `${key}: ${JSON.stringify(source[key])}`).join("; ");
    return described(schema, source.description ?? source.title, schema.description, facts);
  }

  private perType(schema: JsonSchema, path: Path): JsonSchema[] {
    const types = intendedTypes(schema);
    if (types.length === 0)
      throw new SchemaError("the strict form can't express a value of any type; give it one", path);
    return types.flatMap((type) => {
      const choices = choicesOf(schema)?.filter((value) => kindOf(value) & (jsonTypes.get(type) as number));
      if (!choices) return [this.ofType(type, schema, path)];
      if (choices.length === 0) return [];
      if (type === "object" || type === "array") {
        throw new SchemaError("the strict form can't express a table or an array as a constant", path);
      }
      return [type === "null" ? { type } : { type, enum: choices }];
    });
  }

  private ofType(type: string, schema: JsonSchema, path: Path): JsonSchema {
    const source =
      type === "array" && schema.items === false
        ? { maxItems: (schema.prefixItems as [] | undefined)?.length ?? 0, ...schema }
        : schema;
    const [enforced, told] = RULES[type] ?? [[], []];
    const present = [...enforced, ...told, "not"].filter((key) => key in source);
    const kept = present.filter((key) => enforced.includes(key) && this.isTaken(key, source[key]));
    const others = present.filter((key) => !kept.includes(key)).map((key) => `${key}: ${JSON.stringify(source[key])}`);
    const content = type === "object" ? this.table(schema, path) : type === "array" ? this.items(schema, path) : {};
    return described(
      { type, ...content, ...Object.fromEntries(kept.map((key) => [key, source[key]])) },
      others.join("; "),
    );
  }

  private isTaken(keyword: string, argument: unknown): boolean {
    if (keyword === "format") return FORMATS.includes(argument as string);
    return !this.isBasic && (keyword !== "pattern" || isSimplePattern(argument as string));
  }

  private table(schema: JsonSchema, path: Path): JsonSchema {
    const fields = fieldsOf(schema, this.alternatives);
    if (fields.size === 0 && (schema.additionalProperties !== false || schema.patternProperties)) {
      throw new SchemaError("the strict form can't express a table with free keys; use an array of entries", path);
    }
    const properties = Array.from(fields, ([name, [field, isOptional]]) => [
      name,
      this.write(field, [...path, name], isOptional && !takesNull(field, this.alternatives)),
    ]);
    return { properties: Object.fromEntries(properties), required: [...fields.keys()], additionalProperties: false };
  }

  private items({ prefixItems = [], items = {} }: JsonSchema, path: Path): JsonSchema {
    const texts = [...(prefixItems as unknown[]), items]
      .filter(Boolean)
      .map((one) => [JSON.stringify(one), one] as const);
    const distinct = [...new Map(texts).values()] as JsonSchema[];
    return { items: this.write(distinct.length === 1 ? distinct[0] : { anyOf: distinct }, path) };
  }
}
