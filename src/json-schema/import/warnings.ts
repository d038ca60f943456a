// Finds the rules that import leaves out although the author probably meant them.

import { display, listChoices } from "../../issues/display.js";
import type { Path } from "../../issues/issue.js";
import { didYouMean, nearMiss } from "../../issues/suggest.js";
import { MAX_DEPTH, TooDeep } from "../../values/depth.js";
import { getEntry, presentKeys } from "../../values/entries.js";
import { isEqual } from "../../values/equal.js";
import { isTable, Kind, type Table } from "../../values/kinds.js";
import { drafts, jsonTypes } from "../names.js";
import { argumentOf, Draft, isMereReference, type KeywordFacts, keywordFacts } from "./dialects.js";
import { standardFormats } from "./formats.js";
import { possibleKinds } from "./kinds.js";
import type { Site } from "./resources.js";
import { alwaysApplied, type Shape } from "./shape.js";
import type { Spot } from "./spot.js";

/** A rule of a JSON Schema that the descriptor doesn't have. */
export interface ImportWarning {
  code:
    | "ignored_beside_ref"
    | "other_draft"
    | "unknown_keyword"
    | "unknown_format"
    | "no_effect"
    | "broken_default"
    | "broken_definition";
  /** The place in the JSON Schema. */
  path: Path;
  message: string;
  /** The URI under which the document was given, unless it is the imported one. */
  document?: string;
}

/** A warning about the rule at `spot`. */
export function warningAt(spot: Spot, code: ImportWarning["code"], message: string): ImportWarning {
  const { path, document } = spot.locate();
  return document === undefined ? { code, path, message } : { code, path, message, document };
}

/** A schema that was read, and what came of it. */
export interface Reading {
  site: Site;
  shape: Shape;
}

type Finding = [code: ImportWarning["code"], message: string];

/** The keywords that do nothing without another. */
const NEEDS = new Map([
  ["then", "if"],
  ["else", "if"],
  ["minContains", "contains"],
  ["maxContains", "contains"],
]);

/** The keywords that limit a size or a value, for each type. One is often written for another. */
const LIMITS: [kinds: Kind, min: string, max: string][] = [
  [Kind.Number, "minimum", "maximum"],
  [Kind.String, "minLength", "maxLength"],
  [Kind.Array, "minItems", "maxItems"],
  [Kind.Table, "minProperties", "maxProperties"],
];

/** Keywords of draft 3 and of other validators, and slips that are too far from the keyword to be guessed. */
const FOREIGN = new Map([
  ["divisibleBy", "multipleOf"],
  ["extends", "allOf"],
  ["disallow", "not"],
  ["regex", "pattern"],
  ["ref", "$ref"],
  ["property", "properties"],
  ["additionalProperty", "additionalProperties"],
  ["unique", "uniqueItems"],
]);

/** Notes that are spelt almost like a rule. */
const NOTES = /^(x-.*|tsType|types?Name|\$?comments?|notes?|minimal|optional|contents?|container|formats|formatter)$/i;

/** Formats that say how a value is stored or shown, which leaves nothing to check. */
const HINTS = /^(u?int\d*|float|double|decimal|binary|password|string|text|textarea|markdown|html)$/;

/** Whether an argument lets everything pass, so that nothing is lost without it. */
function saysNothing(keyword: string, argument: unknown): boolean {
  if (keyword === "const" || keyword === "enum" || keyword === "not" || keyword === "contains") return false;
  if (typeof argument === "object") return argument === null || Object.keys(argument).length === 0;
  if (/^(unique|exclusive)/.test(keyword)) return argument === false;
  return argument === true || (argument === 0 && /^min[LIP]/.test(keyword));
}

/** Other tools' notes, such as `goType`, often end like a keyword. A slip of the finger rarely changes the start. */
function misspelt(word: string): string | undefined {
  const initial = (name: string): string | undefined => /[a-z]/i.exec(name)?.[0].toLowerCase();
  return nearMiss(
    word,
    [...keywordFacts.keys(), "nullable"].filter((name) => initial(name) === initial(word)),
  );
}

function isSameJson(a: unknown, b: unknown): boolean {
  try {
    return isEqual(a, b, MAX_DEPTH);
  } catch (error) {
    if (error instanceof TooDeep) return false;
    throw error;
  }
}

/** Looks over the schemas that one import has read. */
export class Inspector {
  private readonly schemas: Map<Shape, Table>;
  private readonly wereRead: Set<unknown>;
  /** A tool's note stands on thousands of schemas, so each word is compared with the keywords once. */
  private readonly guesses = new Map<string, string | undefined>();
  private readonly namedFormats = new Set<string>();

  /** `unknownFormats` has the formats that were to be checked and can't be. `checksFormats` is the option. */
  constructor(
    private readonly readings: Reading[],
    private readonly unknownFormats: Map<Shape, string>,
    private readonly checksFormats: boolean,
  ) {
    this.schemas = new Map(readings.map(({ site, shape }) => [shape, site.schema as Table]));
    this.wereRead = new Set(this.schemas.values());
  }

  warnings(): ImportWarning[] {
    const warnings: ImportWarning[] = [];
    for (const reading of this.readings) {
      for (const keyword of presentKeys(reading.site.schema as Table)) {
        const finding = this.inspect(reading, keyword);
        if (finding) warnings.push(warningAt(reading.site.spot.at(keyword), ...finding));
      }
    }
    return warnings;
  }

  private inspect(reading: Reading, keyword: string): Finding | undefined {
    const schema = reading.site.schema as Table;
    const { dialect } = reading.site.resource;
    const facts = keywordFacts.get(keyword);
    if (keyword === "nullable") return nullRefused(reading);
    if (!facts) return this.unknownKeyword(schema, keyword);
    if (facts.kinds === Kind.None || saysNothing(keyword, schema[keyword])) return undefined;
    if (keyword !== "$ref" && isMereReference(schema, dialect)) return this.besideReference(reading, keyword, facts);
    if (!dialect.keywords.has(keyword)) return otherDraft(reading, keyword, facts);
    if (keyword === "format") return this.unknownFormat(reading);
    return withoutEffect(reading, keyword, facts);
  }

  private unknownKeyword(schema: Table, keyword: string): Finding | undefined {
    const argument = schema[keyword];
    if (NOTES.test(keyword) || this.wereRead.has(argument)) return undefined;
    if (!this.guesses.has(keyword)) this.guesses.set(keyword, FOREIGN.get(keyword) ?? misspelt(keyword));
    const ignored = (advice: string): Finding => [
      "unknown_keyword",
      `${display(keyword)} is no keyword, and is ignored; ${advice}`,
    ];
    const limits = keyword === "min" || keyword === "max" ? limitsFor(schema) : undefined;
    const meant = limits?.[keyword === "min" ? 1 : 2] ?? this.guesses.get(keyword);
    if (meant !== undefined) {
      const isLost = keywordFacts.get(meant)?.kinds !== Kind.None && !Object.hasOwn(schema, meant);
      if (isLost && !saysNothing(meant, argument)) return ignored(`did you mean "${meant}"?`);
    }
    const isProperty = schema.type === "object" && isTable(argument) && jsonTypes.has(argument.type as string);
    return isProperty ? ignored('a property belongs under "properties"') : undefined;
  }

  private besideReference({ site, shape }: Reading, keyword: string, { kinds }: KeywordFacts): Finding | undefined {
    const argument = (site.schema as Table)[keyword];
    const passing = possibleKinds(shape);
    const isImplied =
      keyword === "type"
        ? !(passing & ~kindsNamed(argument) & ~(getEntry(site.schema as Table, "nullable") ? Kind.Null : 0))
        : alwaysApplied(shape).some((part) => {
            const other = this.schemas.get(part);
            return other && other !== site.schema && isSameJson(getEntry(other, keyword), argument);
          });
    if (isImplied || !(passing & kinds) || (keyword === "format" && !this.checksFormats)) return undefined;
    const message = `${display(keyword)} is ignored beside "$ref" in ${dialectName(site)}; put the "$ref" under "allOf"`;
    return ["ignored_beside_ref", message];
  }

  private unknownFormat({ shape }: Reading): Finding | undefined {
    const name = this.unknownFormats.get(shape);
    if (name === undefined || HINTS.test(name) || !(possibleKinds(shape) & Kind.String)) return undefined;
    if (this.namedFormats.has(name)) return undefined;
    this.namedFormats.add(name);
    const advice = didYouMean(name, standardFormats()) || "; register a predicate of that name to check it";
    return ["unknown_format", `the format ${display(name)} is unknown, and is not checked${advice}`];
  }
}

function dialectName({ resource: { dialect } }: Site): string {
  return dialect.openApi !== undefined && dialect.draft === Draft.V4 ? "OpenAPI before 3.1" : drafts[dialect.draft];
}

function kindsNamed(type: unknown): Kind {
  return [type].flat().reduce((kinds: Kind, name) => kinds | (jsonTypes.get(name as string) ?? Kind.None), Kind.None);
}

const limitsFor = (schema: Table): (typeof LIMITS)[number] | undefined =>
  LIMITS.find(([kinds]) => kinds & kindsNamed(schema.type));

function nullRefused({ site, shape }: Reading): Finding | undefined {
  // Null was added to the type, and still can't pass.
  const isRefused = shape.kinds !== Kind.Json && shape.kinds & Kind.Null && !(possibleKinds(shape) & Kind.Null);
  if ((site.schema as Table).nullable !== true || !isRefused) return undefined;
  const advice = shape.enum ? 'add null to "enum"' : 'without "type" beside it, it lets null pass';
  return ["no_effect", `"nullable" has no effect, as another rule refuses null; ${advice}`];
}

function otherDraft({ site }: Reading, keyword: string, { from, to }: KeywordFacts): Finding | undefined {
  const { draft } = site.resource.dialect;
  // The meta-schema has left its vocabulary out on purpose.
  if (from <= draft && draft <= to) return undefined;
  // Beside one schema for all items, it would do nothing in any draft.
  if (keyword === "additionalItems" && Object.hasOwn(site.schema as Table, "items")) return undefined;
  const home = draft < from ? `came with ${drafts[from]}` : `ended with ${drafts[to]}`;
  return ["other_draft", `${display(keyword)} is ignored: it ${home}, and this schema is read as ${dialectName(site)}`];
}

function withoutEffect({ site }: Reading, keyword: string, { kinds }: KeywordFacts): Finding | undefined {
  const schema = site.schema as Table;
  const has = (other: string): boolean => argumentOf(schema, other, site.resource.dialect) !== undefined;
  const idle = (why: string): Finding => ["no_effect", `${display(keyword)} has no effect ${why}`];
  const partner =
    schema[keyword] === true && keyword.startsWith("exclusive") ? `m${keyword.slice(10)}` : NEEDS.get(keyword);
  if (partner && !has(partner)) return idle(`without "${partner}"`);
  if (!has("type") || kinds & kindsNamed(schema.type)) return undefined;
  // Generators put these on every schema, whatever its type.
  if (/^(additional|unevaluated|unique)/.test(keyword) && typeof schema[keyword] === "boolean") return undefined;
  const limits = LIMITS.find((row) => row.includes(keyword));
  const meant = limits && limitsFor(schema)?.[limits.indexOf(keyword)];
  if (meant && has(meant as string)) return undefined;
  const types = listChoices([schema.type].flat().map(display));
  return idle(`on the type ${types}${meant ? `; did you mean "${meant}"?` : ""}`);
}
