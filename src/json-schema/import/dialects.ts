// Which keywords a schema has: that depends on its draft, on its meta-schema's vocabularies, and on OpenAPI.

import { display } from "../../issues/display.js";
import { Kind, type Table } from "../../values/kinds.js";
import { drafts, type JsonSchemaDraft } from "../names.js";

/** A draft as its place in `drafts`, so that drafts can be compared. */
export const enum Draft {
  V4,
  V6,
  V7,
  V2019,
  V2020,
}

/** What is known about a keyword that names a schema or has a say in a verdict. */
export interface KeywordFacts {
  vocabulary: "core" | "applicator" | "unevaluated" | "validation" | "format";
  /** The kinds of value that it judges. None, if it only names a schema. */
  kinds: Kind;
  /** The oldest and the newest draft in which it counts. */
  from: Draft;
  to: Draft;
}

type Row = [vocabulary: KeywordFacts["vocabulary"], kinds: Kind, names: string, from?: Draft, to?: Draft];

// What drafts 6 and 7 added counts in draft 4 too, as it does in Ajv: published schemas rely on that.
const ROWS: Row[] = [
  ["core", Kind.None, "id", Draft.V4, Draft.V4],
  ["core", Kind.None, "$id", Draft.V6],
  ["core", Kind.None, "$anchor"],
  ["core", Kind.None, "$recursiveAnchor", Draft.V2019, Draft.V2019],
  ["core", Kind.None, "$dynamicAnchor", Draft.V2020],
  ["core", Kind.Json, "$ref"],
  ["core", Kind.Json, "$recursiveRef", Draft.V2019, Draft.V2019],
  ["core", Kind.Json, "$dynamicRef", Draft.V2020],
  ["applicator", Kind.Json, "allOf anyOf oneOf not if then else"],
  ["applicator", Kind.Array, "items contains"],
  ["applicator", Kind.Array, "additionalItems", Draft.V4, Draft.V2019],
  ["applicator", Kind.Array, "prefixItems", Draft.V2020],
  ["applicator", Kind.Table, "properties patternProperties additionalProperties propertyNames dependencies"],
  ["applicator", Kind.Table, "dependentSchemas", Draft.V2019],
  ["unevaluated", Kind.Array, "unevaluatedItems", Draft.V2019],
  ["unevaluated", Kind.Table, "unevaluatedProperties", Draft.V2019],
  ["validation", Kind.Json, "type enum const"],
  ["validation", Kind.Number, "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"],
  ["validation", Kind.String, "minLength maxLength pattern"],
  ["validation", Kind.Array, "minItems maxItems uniqueItems"],
  ["validation", Kind.Array, "minContains maxContains", Draft.V2019],
  ["validation", Kind.Table, "required minProperties maxProperties"],
  ["validation", Kind.Table, "dependentRequired", Draft.V2019],
  ["format", Kind.String, "format"],
];

/** The keywords of all drafts. */
export const keywordFacts: ReadonlyMap<string, KeywordFacts> = /* @__PURE__ */ (() =>
  new Map(
    ROWS.flatMap(([vocabulary, kinds, names, from = Draft.V4, to = Draft.V2020]) =>
      names.split(" ").map((name) => [name, { vocabulary, kinds, from, to }] as const),
    ),
  ))();

/** How the schemas of one document are read. */
export interface Dialect {
  draft: Draft;
  keywords: ReadonlySet<string>;
  /** Its meta-schema demands that formats are checked. */
  checksFormats?: boolean;
  /** The address of the OpenAPI document that the schemas belong to. */
  openApi?: string;
  /** Why its `$schema` can't be honoured. That matters only once one of the schemas is used. */
  refusal?: string;
}

const standard: Dialect[] = [];

/** A draft as it is published. */
export function dialectOfDraft(draft: Draft): Dialect {
  standard[draft] ??= { draft, keywords: keywordsWhere(({ from, to }) => from <= draft && draft <= to) };
  return standard[draft];
}

function keywordsWhere(test: (facts: KeywordFacts, name: string) => boolean): Set<string> {
  const names = new Set<string>();
  for (const [name, facts] of keywordFacts) if (test(facts, name)) names.add(name);
  return names;
}

/** Stands in for a `$schema` that can't be honoured. */
export function refusedDialect(refusal: string): Dialect {
  return { ...dialectOfDraft(Draft.V2020), refusal };
}

const META_SCHEMA = /^https?:\/\/(?:www\.)?json-schema\.org\/(?:draft[-/]([\d-]+)\/)?(?:hyper-)?schema\/?#?$/;
const OPENAPI_META_SCHEMA = /^https:\/\/spec\.openapis\.org\/oas\/3\.\d+\/dialect\//;

/** The draft that a `$schema` names. The address without a version names none in particular, and gives `fallback`. */
export function draftNamed(uri: string, fallback: Draft): Draft | undefined {
  const match = META_SCHEMA.exec(uri);
  if (!match) return OPENAPI_META_SCHEMA.test(uri) ? Draft.V2020 : undefined;
  const draft = match[1] ? drafts.indexOf(`draft-${match[1]}` as JsonSchemaDraft) : fallback;
  return draft < 0 ? undefined : draft;
}

const VOCABULARY =
  /^https:\/\/json-schema\.org\/draft\/(?:2019-09|2020-12)\/vocab\/(core|applicator|unevaluated|validation|meta-data|content|format(?:-annotation|-assertion)?)$/;

/** A draft with just the vocabularies that a meta-schema lists under `$vocabulary`. */
export function dialectOfVocabularies(draft: Draft, listed: Table): Dialect {
  const chosen = new Set(["core"]);
  let checksFormats = false;
  for (const [uri, isRequired] of Object.entries(listed)) {
    const name = VOCABULARY.exec(uri)?.[1];
    if (name) chosen.add(name.startsWith("format") ? "format" : name);
    else if (isRequired) return refusedDialect(`"$vocabulary" can't be honoured: ${display(uri)} is unknown`);
    checksFormats ||= name === "format-assertion" || (name === "format" && isRequired === true);
  }
  if (draft === Draft.V2019 && chosen.has("applicator")) chosen.add("unevaluated");
  const all = dialectOfDraft(draft).keywords;
  return {
    draft,
    checksFormats,
    keywords: keywordsWhere((facts, name) => all.has(name) && chosen.has(facts.vocabulary)),
  };
}

/** A keyword's argument in a schema; none if the dialect doesn't have that keyword. */
export function argumentOf(schema: Table, keyword: string, { keywords }: Dialect): unknown {
  return Object.hasOwn(schema, keyword) && keywords.has(keyword) ? schema[keyword] : undefined;
}

/** Up to draft 7, the rules beside a `$ref` are ignored. */
export function isMereReference(schema: Table, dialect: Dialect): boolean {
  return dialect.draft <= Draft.V7 && argumentOf(schema, "$ref", dialect) !== undefined;
}
