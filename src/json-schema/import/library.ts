import { display, escapeControls } from "../../issues/display.js";
import { didYouMean } from "../../issues/suggest.js";
import { MAX_DEPTH, TooDeep } from "../../values/depth.js";
import { getEntry } from "../../values/entries.js";
import { isEqual } from "../../values/equal.js";
import { isTable, Kind, kindOf, type Table } from "../../values/kinds.js";
import { type Dialect, Draft, dialectOfDraft, dialectOfVocabularies, draftNamed, refusedDialect } from "./dialects.js";
import { openApiDraft, whyNoSchema } from "./openapi.js";
import {
  componentSites,
  decodeUri,
  findResources,
  type Resource,
  resolveUri,
  type Site,
  siteBelow,
} from "./resources.js";
import { Spot } from "./spot.js";

/** The address of a document that has none. It is deep, so that `../a.json` and `a.json` stay apart. */
const NOWHERE = `https://unnamed.invalid/${"-/".repeat(32)}`;

/** Where the documents come from. */
interface Sources {
  documents: [uri: string, document: unknown][];
  base: string | undefined;
  lookUp: ((uri: string) => unknown) | undefined;
}

/** The imported document and those that it may reach, each indexed when it is first needed. */
export class Library {
  readonly root: Site;
  private readonly given = new Map<string, [name: string, document: unknown]>();
  private readonly asked = new Set<string>();
  /** Several sites under one URI make it ambiguous. */
  private readonly known = new Map<string, Site[]>();
  /** For the documents that name no dialect. */
  private readonly fallback: Dialect;

  /** Without `draft`, the other documents follow the imported one. */
  constructor(
    document: unknown,
    private readonly sources: Sources,
    draft: Draft | undefined,
  ) {
    const name = sources.base ?? sources.documents.find(([, other]) => other === document)?.[0] ?? "";
    const address = resolveUri(name, NOWHERE) ?? NOWHERE;
    for (const entry of sources.documents) {
      const uri = resolveUri(entry[0], sources.base ?? NOWHERE);
      if (uri !== undefined) this.given.set(uri, entry);
    }
    this.fallback = dialectOfDraft(draft ?? Draft.V2020);
    this.asked.add(address);
    this.root = this.add(document, new Spot(), address, this.fallback);
    const { dialect } = this.root.resource;
    if (draft === undefined && !dialect.refusal) this.fallback = dialectOfDraft(dialect.draft);
    // With a `$ref` of its own, an OpenAPI document says which of its schemas is meant.
    if (isTable(document) && getEntry(document, "$ref") === undefined) onlySchema(this.root);
  }

  /** The schema that a reference names. `spot` is the reference's own. */
  resolve(reference: string, from: Resource, spot: Spot): Site {
    const target = from.targets.get(reference) ?? this.search(reference, from, spot);
    from.targets.set(reference, target);
    return target;
  }

  private search(reference: string, from: Resource, spot: Spot): Site {
    const refuse = (why: string): Error => spot.error(`can't resolve the reference ${display(reference)}: ${why}`);
    // No path is relative to an `$id` such as `urn:example`.
    const uri = resolveUri(reference, from.uri) ?? resolveUri(reference, from.address);
    const fragment = fragmentOf(reference);
    if (uri === undefined) throw refuse("it is no valid URI");
    const candidates = uri === from.uri ? [from.root] : (this.find(uri, from) ?? this.findBeside(reference, uri, from));
    if (!candidates) {
      const name = uri.startsWith(NOWHERE) ? uri.slice(NOWHERE.length) : uri;
      const where = this.sources.lookUp ? "the local files" : '"documents"';
      throw refuse(`${escapeControls(name)} is not among ${where}, and nothing is fetched`);
    }
    const root = theOne(candidates, refuse);
    if (fragment === "" || fragment[0] === "/") return onlySchema(follow(root, fragment, refuse));
    const { anchors } = root.resource;
    const anchored = anchors.get(fragment);
    if (!anchored) throw refuse(`there is no such anchor${didYouMean(fragment, anchors.keys())}`);
    return theOne(anchored, refuse);
  }

  /** The named schemas of the OpenAPI document that a schema belongs to. */
  componentsFor({ resource }: Site): Map<string, Site> {
    const [root] = this.known.get(resource.dialect.openApi as string) ?? [];
    return root ? componentSites(root) : new Map();
  }

  private add(document: unknown, top: Spot, address: string, fallback: Dialect): Site {
    const draft = openApiDraft(document);
    const openApi = draft === undefined ? fallback.openApi : address;
    const dialectOf = (schema: unknown, keyword = "$schema"): Dialect | undefined => {
      const named = this.dialectNamed(isTable(schema) ? getEntry(schema, keyword) : undefined);
      return named && openApi !== undefined ? { ...named, openApi } : named;
    };
    const dialect =
      draft === undefined
        ? (dialectOf(document) ?? fallback)
        : (dialectOf(document, "jsonSchemaDialect") ?? { ...dialectOfDraft(draft), openApi });
    const resources = findResources(document, top, address, dialect, dialectOf);
    for (const { uri, root } of resources) {
      const earlier = this.known.get(uri);
      if (!earlier) this.known.set(uri, [root]);
      else if (earlier[0].resource.address === address) earlier.push(root);
    }
    if (!this.known.has(address)) this.known.set(address, [resources[0].root]);
    return resources[0].root;
  }

  /** The files that an OpenAPI document is split into share its dialect. */
  private load(uri: string, { dialect }: Resource): Site[] | undefined {
    if (!this.known.has(uri) && !this.asked.has(uri)) {
      this.asked.add(uri);
      const [name, document] = this.given.get(uri) ?? [uri, this.sources.lookUp?.(uri)];
      if (document !== undefined) this.add(document, new Spot(name), uri, dialect.openApi ? dialect : this.fallback);
    }
    return this.known.get(uri);
  }

  /** A document may also be known by an `$id` that is not its key. */
  private find(uri: string, from: Resource): Site[] | undefined {
    if (!this.load(uri, from)) for (const other of this.given.keys()) this.load(other, from);
    return this.known.get(uri);
  }

  /** A copy of a published schema keeps its `$id`, and has its neighbours where it lies now. */
  private findBeside(reference: string, uri: string, from: Resource): Site[] | undefined {
    if (resolveUri(reference, NOWHERE) !== uri) return this.load(resolveUri(reference, from.address) ?? uri, from);
    const folder = resolveUri(".", from.uri);
    // For an absolute reference, a neighbour counts only if its `$id` says that it is the one.
    if (folder && uri.startsWith(folder))
      this.load(resolveUri(`./${uri.slice(folder.length)}`, from.address) ?? uri, from);
    return this.known.get(uri);
  }

  private dialectNamed(uri: unknown): Dialect | undefined {
    if (uri === undefined) return undefined;
    if (typeof uri !== "string") return refusedDialect(`expected a URI, got ${display(uri)}`);
    const published = draftNamed(uri, this.fallback.draft);
    if (published !== undefined) return dialectOfDraft(published);
    const given = this.given.get(resolveUri(uri, this.sources.base ?? NOWHERE) ?? "")?.[1];
    const { $schema: parent, $vocabulary: vocabularies }: Table = isTable(given) ? given : {};
    const draft = typeof parent === "string" ? draftNamed(parent, this.fallback.draft) : undefined;
    if (draft !== undefined) {
      return draft >= Draft.V2019 && isTable(vocabularies)
        ? dialectOfVocabularies(draft, vocabularies)
        : dialectOfDraft(draft);
    }
    return refusedDialect(
      `"$schema" can't be honoured: ${display(uri)} is none of the drafts 4, 6, 7, 2019-09 and 2020-12`,
    );
  }
}

/** What follows a reference's `#`, decoded. */
export function fragmentOf(reference: string): string {
  return reference.includes("#") ? decodeUri(reference.slice(reference.indexOf("#") + 1)) : "";
}

/** Refuses the parts of an OpenAPI document that are no schemas. */
function onlySchema(site: Site): Site {
  const { dialect, address, root } = site.resource;
  if (dialect.openApi !== address || root.spot.parent) return site;
  const reason = whyNoSchema(root.schema as Table, site.spot.locate().path);
  if (reason) throw site.spot.error(reason);
  return site;
}

/** Bundlers leave equal copies under one name, which do no harm. */
function theOne([site, ...others]: Site[], refuse: (why: string) => Error): Site {
  try {
    if (others.every(({ schema }) => isEqual(schema, site.schema, MAX_DEPTH))) return site;
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
  }
  throw refuse("several schemas have that name");
}

function follow(root: Site, pointer: string, refuse: (why: string) => Error): Site {
  let site = root;
  for (const token of pointer.split("/").slice(1)) {
    const key = token.includes("~") ? token.replaceAll("~1", "/").replaceAll("~0", "~") : token;
    const holder = kindOf(site.schema) & Kind.Container ? (site.schema as object) : {};
    const next = getEntry(holder, key);
    if (next === undefined) throw refuse(`there is no ${display(key)}${didYouMean(key, Object.keys(holder))}`);
    site = siteBelow(site, Array.isArray(holder) ? Number(key) : key, next);
  }
  return site;
}
