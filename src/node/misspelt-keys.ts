// An open table lets `"strcit": true` pass, and the setting is silently lost. In a file, that is worth a warning.

import { allNodes, nodesUnder, withAllParts } from "../descriptor/inside.js";
import { type Node, nodesIn } from "../descriptor/node.js";
import { mayTake } from "../interpreter/rules/coerce.js";
import { display } from "../issues/display.js";
import type { Path } from "../issues/issue.js";
import { isWithin } from "../issues/suggest.js";
import { MAX_DEPTH } from "../values/depth.js";
import type { Table } from "../values/kinds.js";
import type { Remark } from "./findings.js";

/** Shorter words are one slip away from too many others. */
const MIN_LENGTH = 4;
const MAX_LENGTH = 80;
/** How many keys one site remembers, as a map may have millions. */
const MAX_REMEMBERED = 1000;

/** What two spellings of one name have in common: `strict_mode` and `strictMode` are alike. */
const plain = (key: string): string => key.toLowerCase().replace(/(?<=.)[-_]/g, "");

/** Whether `key` is `name` but for one slip. A key that only adds a mark or a digit was most likely set aside on purpose. */
function isSlipFor(key: string, name: string): boolean {
  const [ours, theirs] = [plain(key), plain(name)];
  // `UseTabs` for `useTabs` is another convention, not a slip, and is written for programs that ignore case.
  if (ours === theirs) return key[0] === name[0];
  if (theirs.length < MIN_LENGTH || ours.replace(/\P{L}/gu, "") === theirs.replace(/\P{L}/gu, "")) return false;
  // With one letter replaced, a short word is often another word: `host` and `post`.
  const isReplaced = ours.length === theirs.length && [...ours].sort().join() !== [...theirs].sort().join();
  return !(isReplaced && ours.length < 6) && isWithin(ours, 0, theirs, 0, 1);
}

/** What is known of one key at one site. */
interface Entry {
  key: string;
  /** If it is undeclared: the declared keys that it may stand for. */
  meanings: string[];
  /** `null` if nothing in its value is described. */
  below: Site | null;
}

/** The nodes that describe the values at one sort of place, with what has been worked out from them. */
class Site {
  readonly names: Set<string>;
  readonly tupleLength: number;
  /** By declared key or tuple position; under `undefined` for any other key, and `tupleLength` for any other item. */
  readonly below = new Map<string | number | undefined, Site | null>();
  readonly entries = new Map<string, Entry>();
  /** The last table's entries in order. Records of one file mostly have the same keys, and then need no lookup. */
  readonly recent: Entry[] = [];

  constructor(readonly parts: Node[]) {
    this.names = new Set(parts.flatMap(({ fields }) => [...(fields?.keys() ?? [])]));
    this.tupleLength = Math.max(0, ...parts.map(({ tuple }) => tuple?.length ?? 0));
  }

  meaningsOf(key: string): string[] {
    if (this.names.size === 0 || this.names.has(key) || key.length > MAX_LENGTH || this.isCovered(key)) return [];
    return [...this.names].filter((name) => isSlipFor(key, name));
  }

  /** Whether the table is a map, in which this key is an entry like any other. */
  private isCovered(key: string): boolean {
    const hasRules = ({ keywords, type }: Node): boolean => keywords.length > 1 || type?.[0] !== "any";
    return this.parts.some(
      ({ values, byKey }) => (values && hasRules(values)) || byKey?.some(([pattern]) => mayTake(pattern, key)),
    );
  }

  /** Whether a declared key could hold this value. `"types": "index.d.ts"` is no slip for a `type` of two words. */
  mayHold(name: string, value: unknown): boolean {
    const fields = nodesIn(...this.parts.map((part) => part.fields?.get(name)?.node));
    return fields.some((field) => field.coerce || field.prepare || mayTake(field, value));
  }
}

/** Finds the undeclared keys that are near misses of declared, absent ones. */
export class MisspeltKeys {
  private readonly sites = new Map<string, Site>();
  private readonly numbers = new Map<Node, number>();
  private readonly root: Site | null = null;
  // The state of one search.
  private readonly path: Path = [];
  private readonly found: Remark[] = [];
  private most = 0;

  /** `keepsUnknown`: whether the call lets undeclared keys pass in tables that don't say. */
  constructor(root: Node, keepsUnknown: boolean) {
    // A schema of closed tables refuses such keys itself, and its documents need no second look.
    const hasOpenTable = allNodes(root).some(({ unknown, values }) => (unknown && unknown !== "reject") || values);
    if (keepsUnknown || hasOpenTable) this.root = this.siteOf(withAllParts([root]));
  }

  /** One site for each set of nodes, so that recursive data comes back to the same few. `null` if all inside is free. */
  private siteOf(parts: Node[]): Site | null {
    const holders = parts.filter((part) => part.fields ?? part.values ?? part.byKey ?? part.items ?? part.tuple);
    if (holders.length === 0) return null;
    for (const part of holders) if (!this.numbers.has(part)) this.numbers.set(part, this.numbers.size);
    const id = holders
      .map((part) => this.numbers.get(part))
      .sort()
      .join();
    if (!this.sites.has(id)) this.sites.set(id, new Site(holders));
    return this.sites.get(id) as Site;
  }

  private under(site: Site, key: string | number | undefined): Site | null {
    let next = site.below.get(key);
    if (next === undefined) {
      next = this.siteOf(nodesUnder(site.parts, key));
      site.below.set(key, next);
    }
    return next;
  }

  /** Up to `most` warnings for a document's value; `undefined` if there are none. */
  find(value: unknown, most: number): Remark[] | undefined {
    this.most = most;
    if (most > 0) this.search(this.root, value, 0);
    return this.found.length > 0 ? this.found.splice(0) : undefined;
  }

  private entryOf(site: Site, key: string): Entry {
    let entry = site.entries.get(key);
    if (!entry) {
      entry = { key, meanings: site.meaningsOf(key), below: this.under(site, site.names.has(key) ? key : undefined) };
      if (site.entries.size < MAX_REMEMBERED) site.entries.set(key, entry);
    }
    return entry;
  }

  private search(site: Site | null, value: unknown, depth: number): void {
    if (site === null || typeof value !== "object" || value === null || depth >= MAX_DEPTH) return;
    const { path, found } = this;
    if (Array.isArray(value)) {
      const rest = this.under(site, site.tupleLength);
      for (let index = 0; index < value.length && (rest !== null || index < site.tupleLength); index++) {
        path[depth] = index;
        this.search(index < site.tupleLength ? this.under(site, index) : rest, value[index], depth + 1);
      }
      return;
    }
    const table = value as Table;
    let position = 0;
    for (const key in table) {
      let entry = site.recent[position];
      if (entry?.key !== key) {
        entry = this.entryOf(site, key);
        if (position < MAX_REMEMBERED) site.recent[position] = entry;
      }
      position++;
      if (entry.below === null && entry.meanings.length === 0) continue;
      path[depth] = key;
      for (const meant of entry.meanings) {
        if (found.length >= this.most || Object.hasOwn(table, meant) || !site.mayHold(meant, table[key])) continue;
        const message = `the schema has no key ${display(key)}; did you mean ${display(meant)}?`;
        found.push({ code: "misspelt_key", path: path.slice(0, depth + 1), message });
        break;
      }
      this.search(entry.below, table[key], depth + 1);
    }
  }
}
