// An open table lets `"strcit": true` pass, and the setting is silently lost. In a file, that is worth a warning.

import { nodesUnder, withAllParts } from "../descriptor/inside.js";
import type { Node } from "../descriptor/node.js";
import { mayTake } from "../interpreter/rules/coerce.js";
import { display } from "../issues/display.js";
import type { Path } from "../issues/issue.js";
import { isWithin } from "../issues/suggest.js";
import { MAX_DEPTH } from "../values/depth.js";
import type { Table } from "../values/kinds.js";
import type { Remark } from "./findings.js";

/** Shorter words are one slip away from too many others. */
const MIN_LENGTH = 4;
/** How many undeclared keys one table's description remembers the verdict on. */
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

/** The nodes that describe the values at one sort of place, with what has been worked out from them. */
class Site {
  readonly names: Set<string>;
  readonly tupleLength: number;
  /** By declared key or tuple position; under `undefined` for any other key, and `tupleLength` for any other item. */
  readonly below = new Map<string | number | undefined, Site | null>();
  private readonly meanings = new Map<string, string[]>();

  constructor(readonly parts: Node[]) {
    this.names = new Set(parts.flatMap(({ fields }) => [...(fields?.keys() ?? [])]));
    this.tupleLength = Math.max(0, ...parts.map(({ tuple }) => tuple?.length ?? 0));
  }

  /** The declared keys that an undeclared one may stand for. */
  meaningsOf(key: string): string[] {
    let names = this.meanings.get(key);
    if (!names) {
      names = key.length > 80 || this.isCovered(key) ? [] : [...this.names].filter((name) => isSlipFor(key, name));
      if (this.meanings.size < MAX_REMEMBERED) this.meanings.set(key, names);
    }
    return names;
  }

  /** Whether the table is a map, in which this key is an entry like any other. */
  private isCovered(key: string): boolean {
    const hasRules = ({ keywords, type }: Node): boolean => keywords.length > 1 || type?.[0] !== "any";
    return this.parts.some(
      ({ values, byKey }) => (values && hasRules(values)) || byKey?.some(([pattern]) => mayTake(pattern, key)),
    );
  }
}

/** Finds the undeclared keys that are near misses of declared, absent ones. */
export class MisspeltKeys {
  private readonly sites = new Map<string, Site>();
  private readonly numbers = new Map<Node, number>();
  private readonly root: Site | null = null;

  /** `keepsUnknown`: whether the call lets undeclared keys pass in tables that don't say. */
  constructor(root: Node, keepsUnknown: boolean) {
    const nodes = new Set([root]);
    for (const node of nodes) for (const child of node.children) nodes.add(child);
    // A schema of closed tables refuses such keys itself, and its documents need no second look.
    const hasOpenTable = [...nodes].some(({ unknown, values }) => (unknown && unknown !== "reject") || values);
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
    if (this.root === null || most <= 0 || typeof value !== "object" || value === null) return undefined;
    const found: Remark[] = [];
    this.search(this.root, value, [], found, most);
    return found.length > 0 ? found : undefined;
  }

  private search(site: Site, value: object, path: Path, found: Remark[], most: number): void {
    if (path.length >= MAX_DEPTH) return;
    const descend = (key: string | number, slot: string | number | undefined, child: unknown): void => {
      const next = this.under(site, slot);
      if (next === null) return;
      path.push(key);
      this.search(next, child as object, path, found, most);
      path.pop();
    };
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const item = value[index];
        if (typeof item === "object" && item !== null) descend(index, Math.min(index, site.tupleLength), item);
      }
      return;
    }
    for (const key in value) {
      const isDeclared = site.names.has(key);
      if (!isDeclared && site.names.size > 0 && found.length < most) {
        const meant = site.meaningsOf(key).find((name) => !Object.hasOwn(value, name));
        if (meant !== undefined) {
          const message = `the schema has no key ${display(key)}; did you mean ${display(meant)}?`;
          found.push({ code: "misspelt_key", path: [...path, key], message });
        }
      }
      const child = (value as Table)[key];
      if (typeof child === "object" && child !== null) descend(key, isDeclared ? key : undefined, child);
    }
  }
}
