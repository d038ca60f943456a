// Finds what references can name in a document. Nothing here throws: a broken part matters only once it is used.

import { getEntry } from "../../values/entries.js";
import { isTable, type Table } from "../../values/kinds.js";
import { argumentOf, type Dialect, Draft, isMereReference } from "./dialects.js";
import { componentsOf } from "./openapi.js";
import type { Spot } from "./spot.js";

/** A schema where it stands. */
export interface Site {
  schema: unknown;
  spot: Spot;
  resource: Resource;
}

/** A document, or a part of one with an `$id` of its own. */
export class Resource {
  readonly root: Site;
  /** Several sites under one name make it ambiguous. */
  readonly anchors = new Map<string, Site[]>();
  /** `$recursiveAnchor` counts as one with an empty name. */
  readonly dynamicAnchors = new Map<string, Site>();
  /** The resources directly inside this one, by their schemas. */
  readonly embedded = new Map<unknown, Resource>();
  /** Where the references in it have led. */
  readonly targets = new Map<string, Site>();

  constructor(
    schema: unknown,
    spot: Spot,
    readonly uri: string,
    /** Where its document came from. */
    readonly address: string,
    readonly dialect: Dialect,
  ) {
    this.root = { schema, spot, resource: this };
  }
}

/** The site of `schema`, which stands under `key` in the value at `site`. */
export function siteBelow({ spot, resource }: Site, key: string | number, schema: unknown): Site {
  return {
    schema,
    spot: spot.at(key),
    resource: (resource.embedded.size > 0 && resource.embedded.get(schema)) || resource,
  };
}

/** A reference as an absolute URI without its fragment; none if it is malformed. */
export function resolveUri(reference: string, base: string): string | undefined {
  const [address] = reference.split("#", 1);
  try {
    return address ? new URL(address, base).href : base;
  } catch {
    return undefined;
  }
}

/** Undoes the escapes of a URI. A stray `%` stands for itself. */
export function decodeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The last key on the way to a schema, or its document's name. */
export function nameOf({ spot: { key, parent }, resource }: Site): string {
  const file = (): string | undefined => /([^/:]*?)(\.schema)?(\.\w+)?$/.exec(lastSegment(resource.uri))?.[1];
  const name = !parent ? file() : typeof key === "number" ? `${parent.key ?? ""}${key}` : key;
  // A pattern for all of Unicode is slow to compile, and most names don't need it.
  const clean = name && /[^\w$.-]/.test(name) ? name.replace(/[^\p{L}\p{M}\p{N}_$.-]+/gu, "_") : name;
  return clean?.replace(/^\.+/, "") || (parent ? "definition" : "root");
}

const lastSegment = (uri: string): string => decodeUri(uri.slice(uri.lastIndexOf("/") + 1)).slice(-200);

/** The keywords that hold schemas, and for each whether it has them by name. */
const HOLDERS = /* @__PURE__ */ (() => {
  const maps = "definitions $defs properties patternProperties dependencies dependentSchemas".split(" ");
  const others =
    "items prefixItems additionalItems unevaluatedItems contains propertyNames additionalProperties unevaluatedProperties allOf anyOf oneOf not if then else".split(
      " ",
    );
  return new Map([...maps, ...others].map((keyword) => [keyword, maps.includes(keyword)]));
})();

const NAMING = /* @__PURE__ */ new Set(["$id", "id", "$anchor", "$dynamicAnchor", "$recursiveAnchor"]);

function queueChildren(site: Site, schema: Table, queue: Site[]): void {
  for (const keyword in schema) {
    const isMap = HOLDERS.get(keyword);
    const argument = schema[keyword] as Table;
    if (isMap === undefined || typeof argument !== "object" || argument === null) continue;
    const holder = siteBelow(site, keyword, argument);
    if (Array.isArray(argument)) argument.forEach((child, index) => void queue.push(siteBelow(holder, index, child)));
    else if (isMap) for (const name in argument) queue.push(siteBelow(holder, name, argument[name]));
    else queue.push(holder);
  }
}

function hasName(schema: Table): boolean {
  for (const keyword in schema) if (NAMING.has(keyword)) return true;
  return false;
}

/** The most schemas to glance over for names. */
const MAX_GLANCE = 100_000;

/** Whether no schema below the top has a name of its own, as in most documents. It gives up on a huge or cyclic one. */
function hasNoNamesInside(document: Table): boolean {
  const queue = [document];
  for (let index = 0; index < queue.length && queue.length < MAX_GLANCE; index++) {
    const schema = queue[index];
    if (typeof schema !== "object") continue;
    for (const keyword in schema) {
      const isMap = HOLDERS.get(keyword);
      if (isMap === undefined && index > 0 && NAMING.has(keyword)) return false;
      const argument = schema[keyword] as Table;
      if (isMap === undefined || typeof argument !== "object") continue;
      if (isMap || Array.isArray(argument)) for (const name in argument) queue.push(argument[name] as Table);
      else queue.push(argument);
    }
  }
  return queue.length < MAX_GLANCE;
}

function textOf(schema: unknown, keyword: string, dialect: Dialect): string | undefined {
  const text = isTable(schema) && argumentOf(schema, keyword, dialect);
  return typeof text === "string" ? text : undefined;
}

const idOf = (schema: unknown, dialect: Dialect): string =>
  textOf(schema, "$id", dialect) ?? textOf(schema, "id", dialect) ?? "";

function noteAnchors(site: Site, schema: Table, id: string): void {
  const { anchors, dynamicAnchors, dialect, root } = site.resource;
  const dynamic = textOf(schema, "$dynamicAnchor", dialect);
  for (const name of new Set([id.split("#")[1], textOf(schema, "$anchor", dialect), dynamic])) {
    if (name && !anchors.get(name)?.push(site)) anchors.set(name, [site]);
  }
  if (dynamic) dynamicAnchors.set(dynamic, site);
  const isRecursive = dialect.draft === Draft.V2019 && getEntry(schema, "$recursiveAnchor") === true;
  if (isRecursive && schema === root.schema) dynamicAnchors.set("", site);
}

/** The named schemas of the OpenAPI document at `root`. */
export function componentSites(root: Site): Map<string, Site> {
  const { keys, schemas } = componentsOf(root.schema as Table);
  const holder = keys.reduce((site, key) => siteBelow(site, key, schemas), root);
  return new Map(Object.keys(schemas).map((name) => [name, siteBelow(holder, name, schemas[name])]));
}

/** A document's resources, itself first. `dialectOf` gives a schema's own dialect, if it names one. */
export function findResources(
  document: unknown,
  top: Spot,
  address: string,
  dialect: Dialect,
  dialectOf: (schema: unknown) => Dialect | undefined,
): Resource[] {
  const uri = resolveUri(idOf(document, dialect), address) ?? address;
  const resources = [new Resource(document, top, uri, address, dialect)];
  const seen = new Set<unknown>();
  const { root } = resources[0];
  const queue = dialect.openApi === address ? [root, ...componentSites(root).values()] : [root];
  for (let site of queue) {
    const { schema, spot, resource: outer } = site;
    if (!isTable(schema) || seen.has(schema)) continue;
    seen.add(schema);
    if (hasName(schema)) {
      const hasId = typeof schema.$id === "string" || typeof schema.id === "string";
      const own = (hasId && schema !== document ? dialectOf(schema) : undefined) ?? outer.dialect;
      const id = isMereReference(schema, own) ? "" : idOf(schema, own);
      const inner = schema === document ? undefined : (resolveUri(id, outer.uri) ?? resolveUri(id, address));
      if (inner !== undefined && inner !== outer.uri) {
        const resource = new Resource(schema, spot, inner, address, own);
        outer.embedded.set(schema, resource);
        resources.push(resource);
        site = resource.root;
      }
      noteAnchors(site, schema, id);
    }
    if (schema !== document || !hasNoNamesInside(schema)) queueChildren(site, schema, queue);
  }
  return resources;
}
