// What each keyword of one schema says. References and subschemas are the translator's to follow.

import type { Doc } from "../../descriptor/node.js";
import { SchemaError } from "../../issues/errors.js";
import { presentKeys } from "../../values/entries.js";
import { Kind, type Table } from "../../values/kinds.js";
import * as read from "./arguments.js";
import { argumentOf, Draft, drafts } from "./drafts.js";
import { isMereReference, type Site, siteBelow } from "./resources.js";
import type { Definition, Shape } from "./shape.js";
import type { Spot } from "./spot.js";
import type { Unevaluated } from "./unevaluated.js";

/** What reading one schema needs from the translator. */
export interface Context {
  formats: boolean;
  defaults: boolean;
  /** Whether the schema is only tried: under `anyOf`, `oneOf`, `not`, `if` or `contains`. */
  isInTrial: boolean;
  child(site: Site, isTrial: boolean): Shape;
  refer(keyword: string, reference: string, spot: Spot): Definition;
  copy: read.Read<unknown>;
  /** Leaves a keyword for when all references are followed. */
  defer(keyword: Unevaluated): void;
}

/** Reads the keywords of one schema object. */
export class KeywordReader {
  private readonly schema: Table;
  private readonly parts: Shape[] = [];

  constructor(
    private readonly site: Site,
    private readonly draft: Draft,
    private readonly context: Context,
  ) {
    this.schema = site.schema as Table;
  }

  shape(): Shape {
    const shape: Shape = { kinds: Kind.Json, doc: this.doc() };
    if (this.context.defaults) {
      const value = this.note("default");
      if (value !== undefined) shape.default = { value, isInTrial: this.context.isInTrial };
    }
    shape.ref = this.reference("$ref");
    if (isMereReference(this.schema, this.draft)) return shape;
    this.readScalars(shape);
    this.readBound(shape, "minimum", "exclusiveMinimum", "ge", "gt");
    this.readBound(shape, "maximum", "exclusiveMaximum", "le", "lt");
    this.readArrays(shape);
    this.readTables(shape);
    this.readLogic(shape);
    for (const keyword of ["unevaluatedProperties", "unevaluatedItems"] as const) {
      const rest = this.child(keyword);
      if (rest) this.context.defer({ keyword, host: shape, rest, spot: this.site.spot.at(keyword), draft: this.draft });
    }
    return shape;
  }

  private get<T>(keyword: string, check: read.Read<T>): T | undefined {
    const argument = argumentOf(this.schema, keyword, this.draft);
    return argument === undefined ? undefined : check(argument, this.site.spot.at(keyword));
  }

  private below<T>(keyword: string, use: (site: Site) => T): T | undefined {
    return this.get(keyword, (argument) => use(siteBelow(this.site, keyword, argument)));
  }

  private child(keyword: string, isTrial = false): Shape | undefined {
    return this.below(keyword, (site) => this.context.child(site, isTrial));
  }

  private children(keyword: string, isUnion = false): Shape[] | undefined {
    return this.below(keyword, (site) => {
      const members = read.list(site.schema, site.spot);
      if (isUnion && members.length === 0) throw site.spot.wrong("at least one schema", members);
      return Array.from(members, (member, index) => this.context.child(siteBelow(site, index, member), isUnion));
    });
  }

  private map(keyword: string, shapeOf: (site: Site, key: string) => Shape): Map<string, Shape> | undefined {
    return this.below(keyword, (site) => {
      const entries = read.table(site.schema, site.spot);
      return new Map(presentKeys(entries).map((key) => [key, shapeOf(siteBelow(site, key, entries[key]), key)]));
    });
  }

  private reference(keyword: string): Definition | undefined {
    return this.get(keyword, (argument, spot) => this.context.refer(keyword, read.text(argument, spot), spot));
  }

  /** A broken note is passed over, since no verdict depends on it. */
  private note(keyword: string): unknown {
    try {
      return this.get(keyword, this.context.copy);
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }

  private doc(): Doc | undefined {
    const texts = [this.note("title"), this.note("description")].filter((text) => typeof text === "string" && text);
    const [summary, description] = new Set(texts as string[]);
    const examples = this.note("examples");
    if (Array.isArray(examples) && examples.length > 0) return { summary, description, examples };
    return summary ? { summary, description } : undefined;
  }

  private readScalars(shape: Shape): void {
    const { copy, formats } = this.context;
    shape.kinds = this.get("type", read.types) ?? Kind.Json;
    shape.enum = this.get("enum", (argument, spot) => copy(read.list(argument, spot), spot) as unknown[]);
    this.get("const", (argument, spot) =>
      this.parts.push({ kinds: Kind.Json, enum: copy([argument], spot) as unknown[] }),
    );
    shape.multipleOf = this.get("multipleOf", read.step);
    shape.minLength = this.get("minLength", read.count) || undefined;
    shape.maxLength = this.get("maxLength", read.count);
    shape.pattern = this.get("pattern", read.pattern);
    if (formats && shape.kinds & Kind.String) shape.format = this.get("format", read.format);
  }

  private readBound(shape: Shape, keyword: string, exclusive: string, at: "ge" | "le", past: "gt" | "lt"): void {
    const bound = this.get(keyword, read.number);
    if (this.draft === Draft.V4) {
      shape[this.get(exclusive, read.flag) ? past : at] = bound;
      return;
    }
    shape[at] = bound;
    shape[past] = this.get(exclusive, (argument, spot) => {
      if (typeof argument === "boolean") throw spot.wrong("a number", argument, this.olderDraft(Draft.V4));
      return read.number(argument, spot);
    });
  }

  private olderDraft(older: Draft): string {
    return `; that is how ${drafts[older]} writes it, and this schema is read as ${drafts[this.draft]}`;
  }

  private readArrays(shape: Shape): void {
    const isTuple = this.get("items", (argument, spot) => {
      if (!Array.isArray(argument) || this.draft < Draft.V2020) return Array.isArray(argument);
      throw spot.wrong("a schema", argument, this.olderDraft(Draft.V7));
    });
    shape.tuple = this.children(isTuple ? "items" : "prefixItems");
    shape.items = this.child(isTuple ? "additionalItems" : "items");
    shape.minItems = this.get("minItems", read.count) || undefined;
    shape.maxItems = this.get("maxItems", read.count);
    shape.unique = this.get("uniqueItems", read.flag) || undefined;
    shape.contains = this.child("contains", true);
    if (!shape.contains) return;
    shape.minContains = this.get("minContains", read.count);
    shape.maxContains = this.get("maxContains", read.count);
  }

  private readTables(shape: Shape): void {
    const child = (site: Site): Shape => this.context.child(site, false);
    shape.fields = this.map("properties", child);
    shape.byKey = this.map("patternProperties", (site, key) => {
      read.pattern(key, site.spot);
      return child(site);
    });
    shape.values = this.child("additionalProperties");
    shape.keys = this.child("propertyNames");
    shape.required = this.get("required", read.names);
    shape.minKeys = this.get("minProperties", read.count) || undefined;
    shape.maxKeys = this.get("maxProperties", read.count);

    const needs = ({ schema, spot }: Site): Shape => ({ kinds: Kind.Json, required: read.names(schema, spot) });
    const dependencies = [
      this.map("dependencies", (site) => (Array.isArray(site.schema) ? needs(site) : child(site))),
      this.map("dependentRequired", needs),
      this.map("dependentSchemas", child),
    ];
    for (const [name, then] of dependencies.flatMap((map) => [...(map ?? [])])) {
      this.parts.push({ kinds: Kind.Json, if: { kinds: Kind.Table, required: new Set([name]) }, then });
    }
  }

  private readLogic(shape: Shape): void {
    for (const keyword of ["$dynamicRef", "$recursiveRef"]) {
      const ref = this.reference(keyword);
      if (ref) this.parts.push({ kinds: Kind.Json, ref });
    }
    const parts = this.parts.concat(this.children("allOf") ?? []);
    if (parts.length > 0) shape.allOf = parts;
    shape.anyOf = this.children("anyOf", true);
    shape.oneOf = this.children("oneOf", true);
    shape.not = this.child("not", true);
    shape.if = this.child("if", true);
    if (!shape.if) return;
    shape.then = this.child("then");
    shape.else = this.child("else");
  }
}
