import { display, escapeControls } from "../../issues/display.js";
import { didYouMean } from "../../issues/suggest.js";
import { MAX_DEPTH, TooDeep } from "../../values/depth.js";
import { getEntry } from "../../values/entries.js";
import { isEqual } from "../../values/equal.js";
import { isTable, Kind, kindOf } from "../../values/kinds.js";
import { type Draft, draftNamed } from "./drafts.js";
import { type Dialect, findResources, type Resource, resolveUri, type Site, siteBelow } from "./resources.js";
import { Spot } from "./spot.js";

/** The address of a document that has none. It is deep, so that `../a.json` and `a.json` stay apart. */
const NOWHERE = `https://unnamed.invalid/${"-/".repeat(32)}`;

/** Where the documents come from. */
export interface Sources {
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
  private readonly fallback: Draft;

  /** Without `draft`, the other documents follow the imported one, whose own fallback is `newest`. */
  constructor(
    document: unknown,
    private readonly sources: Sources,
    draft: Draft | undefined,
    newest: Draft,
  ) {
    const name = sources.base ?? sources.documents.find(([, other]) => other === document)?.[0] ?? "";
    const address = resolveUri(name, NOWHERE) ?? NOWHERE;
    for (const entry of sources.documents) {
      const uri = resolveUri(entry[0], sources.base ?? NOWHERE);
      if (uri !== undefined) this.given.set(uri, entry);
    }
    this.fallback = draft ?? newest;
    this.asked.add(address);
    this.root = this.add(document, new Spot(), address);
    const { dialect } = this.root.resource;
    if (draft === undefined && typeof dialect !== "string") this.fallback = dialect;
  }

  /** The schema that a reference names. `spot` is the reference's own. */
  resolve(reference: string, from: Resource, spot: Spot): Site {
    const refuse = (why: string): Error => spot.error(`can't resolve the reference ${display(reference)}: ${why}`);
    // No path is relative to an `$id` such as `urn:example`.
    const uri = resolveUri(reference, from.uri) ?? resolveUri(reference, from.address);
    const fragment = fragmentOf(reference);
    if (uri === undefined) throw refuse("it is no valid URI");
    const candidates = uri === from.uri ? [from.root] : (this.find(uri) ?? this.findBeside(reference, uri, from));
    if (!candidates) {
      const name = uri.startsWith(NOWHERE) ? uri.slice(NOWHERE.length) : uri;
      const where = this.sources.lookUp ? "the local files" : '"documents"';
      throw refuse(`${escapeControls(name)} is not among ${where}, and nothing is fetched`);
    }
    const root = theOne(candidates, refuse);
    if (fragment === "" || fragment[0] === "/") return follow(root, fragment, refuse);
    const { anchors } = root.resource;
    const anchored = anchors.get(fragment);
    if (!anchored) throw refuse(`there is no such anchor${didYouMean(fragment, anchors.keys())}`);
    return theOne(anchored, refuse);
  }

  private add(document: unknown, top: Spot, address: string): Site {
    const resources = findResources(document, top, address, this.fallback, (schema) => this.dialectOf(schema));
    for (const { uri, root } of resources) {
      const earlier = this.known.get(uri);
      if (!earlier) this.known.set(uri, [root]);
      else if (earlier[0].resource.address === address) earlier.push(root);
    }
    if (!this.known.has(address)) this.known.set(address, [resources[0].root]);
    return resources[0].root;
  }

  private load(uri: string): Site[] | undefined {
    if (!this.known.has(uri) && !this.asked.has(uri)) {
      this.asked.add(uri);
      const [name, document] = this.given.get(uri) ?? [uri, this.sources.lookUp?.(uri)];
      if (document !== undefined) this.add(document, new Spot(name), uri);
    }
    return this.known.get(uri);
  }

  /** A document may also be known by an `$id` that is not its key. */
  private find(uri: string): Site[] | undefined {
    if (!this.load(uri)) for (const other of this.given.keys()) this.load(other);
    return this.known.get(uri);
  }

  /** A copy of a published schema keeps its `$id`, and has its neighbours where it lies now. */
  private findBeside(reference: string, uri: string, from: Resource): Site[] | undefined {
    if (resolveUri(reference, NOWHERE) !== uri) return this.load(resolveUri(reference, from.address) ?? uri);
    const folder = resolveUri(".", from.uri);
    // For an absolute reference, a neighbour counts only if its `$id` says that it is the one.
    if (folder && uri.startsWith(folder)) this.load(resolveUri(`./${uri.slice(folder.length)}`, from.address) ?? uri);
    return this.known.get(uri);
  }

  private dialectOf(schema: unknown): Dialect | undefined {
    const uri = isTable(schema) ? getEntry(schema, "$schema") : undefined;
    if (uri === undefined) return undefined;
    if (typeof uri !== "string") return `expected a URI, got ${display(uri)}`;
    const meta = this.given.get(resolveUri(uri, NOWHERE) ?? "")?.[1];
    const draft = draftNamed(uri, this.fallback);
    if (draft !== undefined) return draft;
    if (isTable(meta) && getEntry(meta, "$vocabulary") !== undefined) {
      return `"$vocabulary" can't be honoured: the meta-schema ${display(uri)} chooses its own vocabularies`;
    }
    const parent = isTable(meta) ? getEntry(meta, "$schema") : undefined;
    return (
      (typeof parent === "string" ? draftNamed(parent, this.fallback) : undefined) ??
      `"$schema" can't be honoured: ${display(uri)} is none of the drafts 4, 6, 7, 2019-09 and 2020-12`
    );
  }
}

/** What follows a reference's `#`, decoded. A stray `%` stands for itself. */
export function fragmentOf(reference: string): string {
  const fragment = reference.includes("#") ? reference.slice(reference.indexOf("#") + 1) : "";
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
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
    const key = token.replaceAll("~1", "/").replaceAll("~0", "~");
    const holder = kindOf(site.schema) & Kind.Container ? (site.schema as object) : {};
    const next = getEntry(holder, key);
    if (next === undefined) throw refuse(`there is no ${display(key)}${didYouMean(key, Object.keys(holder))}`);
    site = siteBelow(site, Array.isArray(holder) ? Number(key) : key, next);
  }
  return site;
}
