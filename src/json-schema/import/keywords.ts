// What each keyword of one schema says. References and subschemas are the translator's to follow.

import { Kind, type Table } from "../../values/kinds.js";
import { drafts } from "../names.js";
import * as read from "./arguments.js";
import { argumentOf, type Dialect, Draft, isMereReference } from "./dialects.js";
import { readDoc, readNote } from "./notes.js";
import { type Site, siteBelow } from "./resources.js";
import type { Definition, Shape } from "./shape.js";
import type { Spot } from "./spot.js";
import type { Unevaluated } from "./unevaluated/settle.js";

/** What reading one schema needs from the translator. */
export interface Context {
  defaults: boolean;
  /** Whether the schema is only tried: under `anyOf`, `oneOf`, `not`, `if` or `contains`. */
  isInTrial: boolean;
  child(site: Site, isTrial: boolean): Shape;
  refer(keyword: string, reference: string, from: Site, spot: Spot): Definition;
  copy: read.Read<unknown>;
  format(host: Shape, argument: unknown, dialect: Dialect): void;
  /** Leaves a keyword for when all references are followed. */
  defer(keyword: Unevaluated): void;
}

/** Reads the argument of `keyword`, which stands at `spot`. */
type ReadKeyword<T = void> = (argument: unknown, spot: Spot, reader: KeywordReader, keyword: string) => T;

/** A keyword that gives one rule of the shape. */
function sets<R extends keyof Shape>(rule: R, check: ReadKeyword<Shape[R]>): ReadKeyword {
  return (argument, spot, reader, keyword) => {
    reader.shape[rule] = check(argument, spot, reader, keyword);
  };
}

/** A keyword that counts only beside another. */
function beside(other: string, then: ReadKeyword): ReadKeyword {
  return (argument, spot, reader, keyword) => reader.get(other) !== undefined && then(argument, spot, reader, keyword);
}

/** In draft 4, a flag makes the bound beside it exclusive. */
function bound(flag: string, inclusive: "ge" | "le", exclusive: "gt" | "lt"): ReadKeyword {
  return (argument, spot, reader) => {
    reader.shape[reader.get(flag) === true ? exclusive : inclusive] = read.number(argument, spot);
  };
}

function exclusiveBound(rule: "gt" | "lt"): ReadKeyword {
  return (argument, spot, reader) => {
    if (typeof argument !== "boolean") reader.shape[rule] = read.number(argument, spot);
    else if (reader.dialect.draft > Draft.V4) throw spot.wrong("a number", argument, reader.olderDraft(Draft.V4));
  };
}

const minimum: read.Read<number | undefined> = (argument, spot) => read.count(argument, spot) || undefined;
const subschema: ReadKeyword<Shape> = (_, __, reader, keyword) => reader.child(keyword);
const triedSchema: ReadKeyword<Shape> = (_, __, reader, keyword) => reader.child(keyword, true);
const union: ReadKeyword<Shape[]> = (_, __, reader, keyword) => reader.children(keyword, true);
const dependencies: ReadKeyword = (_, __, reader, keyword) => reader.readDependencies(keyword);

const reference: ReadKeyword<Definition> = (argument, spot, { context, site }, keyword) =>
  context.refer(keyword, read.text(argument, spot), site, spot);

const dynamicReference: ReadKeyword = (argument, spot, reader, keyword) =>
  reader.addPart({ kinds: Kind.Json, ref: reference(argument, spot, reader, keyword) });

function unevaluated(keyword: Unevaluated["keyword"]): ReadKeyword {
  return (_, spot, reader) =>
    reader.context.defer({
      keyword,
      host: reader.shape,
      rest: reader.child(keyword),
      spot,
      draft: reader.dialect.draft,
    });
}

const RULES = /* @__PURE__ */ (() =>
  new Map(
    Object.entries<ReadKeyword>({
      type: sets("kinds", read.types),
      enum: sets("enum", (argument, spot, { context }) => context.copy(read.list(argument, spot), spot) as unknown[]),
      const(argument, spot, reader) {
        const values = [reader.context.copy(argument, spot)];
        if (reader.get("enum") === undefined) reader.shape.enum = values;
        else reader.addPart({ kinds: Kind.Json, enum: values });
      },

      minimum: bound("exclusiveMinimum", "ge", "gt"),
      maximum: bound("exclusiveMaximum", "le", "lt"),
      exclusiveMinimum: exclusiveBound("gt"),
      exclusiveMaximum: exclusiveBound("lt"),
      multipleOf: sets("multipleOf", read.step),

      minLength: sets("minLength", minimum),
      maxLength: sets("maxLength", read.count),
      pattern: sets("pattern", read.pattern),
      format: (argument, _, { context, shape, dialect }) => context.format(shape, argument, dialect),

      items(argument, spot, reader, keyword) {
        if (!Array.isArray(argument)) reader.shape.items = reader.child(keyword);
        else if (reader.dialect.draft < Draft.V2020) reader.shape.tuple = reader.children(keyword);
        else throw spot.wrong("a schema", argument, reader.olderDraft(Draft.V7));
      },
      additionalItems(_, __, reader, keyword) {
        if (Array.isArray(reader.get("items"))) reader.shape.items = reader.child(keyword);
      },
      prefixItems: sets("tuple", (_, __, reader, keyword) => reader.children(keyword)),
      minItems: sets("minItems", minimum),
      maxItems: sets("maxItems", read.count),
      uniqueItems: sets("unique", (argument, spot) => read.flag(argument, spot) || undefined),
      contains: sets("contains", triedSchema),
      minContains: beside("contains", sets("minContains", read.count)),
      maxContains: beside("contains", sets("maxContains", read.count)),
      unevaluatedItems: unevaluated("unevaluatedItems"),

      properties: sets("fields", (_, __, reader, keyword) =>
        reader.map(keyword, (site) => reader.context.child(site, false)),
      ),
      patternProperties: sets("byKey", (_, __, reader, keyword) =>
        reader.map(keyword, (site, key) => {
          read.pattern(key, site.spot);
          return reader.context.child(site, false);
        }),
      ),
      additionalProperties: sets("values", subschema),
      propertyNames: sets("keys", subschema),
      required: sets("required", read.names),
      minProperties: sets("minKeys", minimum),
      maxProperties: sets("maxKeys", read.count),
      dependencies,
      dependentRequired: dependencies,
      dependentSchemas: dependencies,
      unevaluatedProperties: unevaluated("unevaluatedProperties"),

      $ref: sets("ref", reference),
      $dynamicRef: dynamicReference,
      $recursiveRef: dynamicReference,
      allOf(_, __, reader, keyword) {
        for (const part of reader.children(keyword)) reader.addPart(part);
      },
      anyOf: sets("anyOf", union),
      oneOf: sets("oneOf", union),
      not: sets("not", triedSchema),
      if: sets("if", triedSchema),
      then: beside("if", sets("then", subschema)),
      else: beside("if", sets("else", subschema)),
    }),
  ))();

/** Reads the keywords of one schema object. */
export class KeywordReader {
  private readonly schema: Table;
  readonly dialect: Dialect;
  readonly shape: Shape = { kinds: Kind.Json };

  constructor(
    readonly site: Site,
    readonly context: Context,
  ) {
    this.schema = site.schema as Table;
    this.dialect = site.resource.dialect;
  }

  read(): Shape {
    const { schema, shape, dialect, context } = this;
    shape.doc = readDoc(this.site, context.copy);
    const value = context.defaults ? readNote(this.site, "default", context.copy) : undefined;
    if (value !== undefined)
      shape.default = { value, isInTrial: context.isInTrial, spot: this.site.spot.at("default") };
    for (const keyword of schema.$ref !== undefined && isMereReference(schema, dialect)
      ? ["$ref"]
      : Object.keys(schema)) {
      const argument = dialect.keywords.has(keyword) ? schema[keyword] : undefined;
      if (argument !== undefined) RULES.get(keyword)?.(argument, this.site.spot.at(keyword), this, keyword);
    }
    return shape;
  }

  get(keyword: string): unknown {
    return argumentOf(this.schema, keyword, this.dialect);
  }

  private below(keyword: string): Site {
    return siteBelow(this.site, keyword, this.schema[keyword]);
  }

  child(keyword: string, isTrial = false): Shape {
    return this.context.child(this.below(keyword), isTrial);
  }

  children(keyword: string, isUnion = false): Shape[] {
    const site = this.below(keyword);
    const members = read.list(site.schema, site.spot);
    if (isUnion && members.length === 0) throw site.spot.wrong("at least one schema", members);
    return [...members].map((member, index) => this.context.child(siteBelow(site, index, member), isUnion));
  }

  map(keyword: string, shapeOf: (site: Site, key: string) => Shape): Map<string, Shape> {
    const site = this.below(keyword);
    const entries = read.table(site.schema, site.spot);
    const shapes = new Map<string, Shape>();
    for (const key of Object.keys(entries)) {
      if (entries[key] !== undefined) shapes.set(key, shapeOf(siteBelow(site, key, entries[key]), key));
    }
    return shapes;
  }

  addPart(part: Shape): void {
    this.shape.allOf ??= [];
    this.shape.allOf.push(part);
  }

  readDependencies(keyword: string): void {
    const consequences = this.map(keyword, (site) => {
      const hasNames = keyword === "dependencies" ? Array.isArray(site.schema) : keyword === "dependentRequired";
      if (!hasNames) return this.context.child(site, false);
      return { kinds: Kind.Json, required: read.names(site.schema, site.spot) };
    });
    for (const [name, then] of consequences) {
      this.addPart({ kinds: Kind.Json, if: { kinds: Kind.Table, required: new Set([name]) }, then });
    }
  }

  olderDraft(older: Draft): string {
    return `; that is how ${drafts[older]} writes it, and this schema is read as ${drafts[this.dialect.draft]}`;
  }
}

/**
 * Honours OpenAPI's `nullable`. It adds null to the `type` beside it, and the other rules still apply, as OpenAPI 3.0.3
 * says. Without a type it can only mean that null passes. OpenAPI's generators mean that beside a reference or a union too.
 */
export function withNullable(shape: Shape, schema: Table, dialect: Dialect): Shape {
  const isOpenApi = dialect.openApi !== undefined;
  if (schema.nullable !== true && !(isOpenApi && schema["x-nullable"] === true)) return shape;
  const isComposed = isOpenApi && (shape.ref ?? shape.allOf ?? shape.anyOf ?? shape.oneOf) !== undefined;
  if (!isComposed && argumentOf(schema, "type", dialect) !== undefined && !isMereReference(schema, dialect)) {
    shape.kinds |= Kind.Null;
    return shape;
  }
  const nullable = { kinds: Kind.Json, doc: shape.doc, default: shape.default, anyOf: [shape, { kinds: Kind.Null }] };
  shape.doc = shape.default = undefined;
  return nullable;
}
