import { drafts, type JsonSchemaDraft } from "../names.js";

export { drafts, type JsonSchemaDraft };

/** A draft as its place in `drafts`, so that drafts can be compared. */
export const enum Draft {
  V4,
  V6,
  V7,
  V2019,
  V2020,
}

const META_SCHEMA = /^https?:\/\/(?:www\.)?json-schema\.org\/(?:draft[-/]([\d-]+)\/)?(?:hyper-)?schema\/?#?$/;

/** The draft that a `$schema` names. The address without a version names none in particular, and gives `fallback`. */
export function draftNamed(uri: string, fallback: Draft): Draft | undefined {
  const match = META_SCHEMA.exec(uri);
  if (!match) return undefined;
  const draft = match[1] ? drafts.indexOf(`draft-${match[1]}` as JsonSchemaDraft) : fallback;
  return draft < 0 ? undefined : draft;
}

/** The keywords that only some drafts have: the earliest, and the latest unless it is the newest. */
const LIFETIMES = new Map<string, [Draft, Draft?]>([
  ["id", [Draft.V4, Draft.V4]],
  ["additionalItems", [Draft.V4, Draft.V2019]],
  ["$id", [Draft.V6]],
  ["const", [Draft.V6]],
  ["contains", [Draft.V6]],
  ["propertyNames", [Draft.V6]],
  ["if", [Draft.V7]],
  ["then", [Draft.V7]],
  ["else", [Draft.V7]],
  ["$recursiveAnchor", [Draft.V2019, Draft.V2019]],
  ["$recursiveRef", [Draft.V2019, Draft.V2019]],
  ["$anchor", [Draft.V2019]],
  ["dependentRequired", [Draft.V2019]],
  ["dependentSchemas", [Draft.V2019]],
  ["minContains", [Draft.V2019]],
  ["maxContains", [Draft.V2019]],
  ["unevaluatedItems", [Draft.V2019]],
  ["unevaluatedProperties", [Draft.V2019]],
  ["$dynamicAnchor", [Draft.V2020]],
  ["$dynamicRef", [Draft.V2020]],
  ["prefixItems", [Draft.V2020]],
]);

/** A keyword's argument in a schema; none if the draft doesn't have that keyword. */
export function argumentOf(schema: Record<string, unknown>, keyword: string, draft: Draft): unknown {
  if (!Object.hasOwn(schema, keyword)) return undefined;
  const [from, to = Draft.V2020] = LIFETIMES.get(keyword) ?? [Draft.V4];
  return draft >= from && draft <= to ? schema[keyword] : undefined;
}
