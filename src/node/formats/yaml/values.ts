import type { Alias, Pair, ParsedNode, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { display } from "../../../issues/display.js";
import type { Path } from "../../../issues/issue.js";
import { setEntry } from "../../../values/entries.js";
import { isTable, type Table } from "../../../values/kinds.js";
import type { Cursor } from "../cursor.js";
import { type Document, type Spot, Stop, syntaxFlaw, unreadable } from "../document.js";
import { FlawList } from "../flaw-list.js";

import { yamlLibrary } from "../libraries.js";
import { MAX_ALIASED_VALUES, MAX_YAML_DEPTH, tooDeep } from "../limits.js";

type Entry = Pair<ParsedNode, ParsedNode | null>;

/** What an anchor stands for. Its value is `undefined` until all of it is read. */
interface Anchor {
  node: ParsedNode;
  value: unknown;
  size: number;
  height: number;
}

const CORE = "tag:yaml.org,2002:";

/** The core schema's tags, and the values that each may stand before. */
const CORE_TAGS = new Map<string, (value: unknown) => boolean>([
  ["!!str", (value) => typeof value === "string"],
  ["!!int", (value) => typeof value === "number"],
  ["!!float", (value) => typeof value === "number"],
  ["!!bool", (value) => typeof value === "boolean"],
  ["!!null", (value) => value === null],
  ["!!seq", Array.isArray],
  ["!!map", isTable],
]);

function isMergeKey(key: ParsedNode): boolean {
  const { source, type, tag } = key as Scalar.Parsed;
  return tag ? tag === `${CORE}merge` : source === "<<" && type === "PLAIN";
}

/** Turns one parsed YAML document into plain values, and finds them again in it. */
export class YamlValues {
  private readonly yaml = yamlLibrary();
  private readonly list: FlawList;
  private readonly path: Path = [];
  private readonly anchors = new Map<string, Anchor>();
  private readonly targets = new Map<ParsedNode, ParsedNode>();
  private readonly indexes = new Map<ParsedNode, Map<string, Entry>>();
  /** How many values have been read, and how deep they went, with aliases expanded. */
  private size = 0;
  private deepest = 0;

  /** `budget` is what aliases may still add to the file. */
  constructor(
    private readonly budget: { values: number },
    maxIssues: number,
  ) {
    this.list = new FlawList(maxIssues);
  }

  read(root: ParsedNode | null, cursor: Cursor): Document {
    let value: unknown;
    try {
      value = this.convert(root, 0);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      this.list.add(error.flaw);
    }
    const { flaws, errors } = this.list;
    if (errors > 0) return unreadable(flaws, cursor);
    return { value, flaws, cursor, locate: (spots) => spots.map((spot) => this.locate(root as ParsedNode, spot)) };
  }

  private convert(node: ParsedNode | null, depth: number): unknown {
    if (node === null) return null;
    if (this.yaml.isAlias(node)) return this.follow(node, depth);
    const { size, deepest } = this;
    const anchor: Anchor = { node, value: undefined, size: 0, height: 0 };
    if (node.anchor) this.anchors.set(node.anchor, anchor);
    this.size++;
    this.deepest = depth;
    if (this.yaml.isScalar(node)) anchor.value = this.scalar(node);
    else if (++this.deepest > MAX_YAML_DEPTH) throw new Stop(tooDeep(MAX_YAML_DEPTH, node.range[0]));
    else anchor.value = this.yaml.isMap(node) ? this.table(node, depth + 1) : this.array(node, depth + 1);
    if (node.tag) this.checkTag(node, anchor.value);
    anchor.size = this.size - size;
    anchor.height = this.deepest - depth;
    this.deepest = Math.max(deepest, this.deepest);
    return anchor.value;
  }

  private follow(alias: Alias.Parsed, depth: number): unknown {
    const anchor = this.anchors.get(alias.source);
    const name = display(`*${alias.source}`);
    if (!anchor) throw this.stop(`the alias ${name} has no anchor before it`, alias);
    if (anchor.value === undefined) throw this.stop(`the alias ${name} is inside its own anchor, a cycle`, alias);
    const [offset] = alias.range;
    if (anchor.size > this.budget.values) {
      const message = `too large to check: aliases expand past the limit of ${MAX_ALIASED_VALUES} values`;
      throw new Stop({ code: "too_large", path: [], message, offset });
    }
    this.budget.values -= anchor.size;
    this.size += anchor.size;
    this.deepest = Math.max(this.deepest, depth + anchor.height);
    if (this.deepest > MAX_YAML_DEPTH) throw new Stop(tooDeep(MAX_YAML_DEPTH, offset));
    this.targets.set(alias, anchor.node);
    return anchor.value;
  }

  private scalar({ value, source, tag, range }: Scalar.Parsed): unknown {
    // The library leaves `!!float 1` as text.
    const read = tag === `${CORE}float` && /^[-+]?\d+$/.test(source) ? Number(source) : value;
    if (typeof read === "number") this.list.checkNumber(source, read, range[0], this.path);
    // Long text costs as much to check as many values do.
    this.size += source.length >> 6;
    return read;
  }

  private checkTag(node: ParsedNode, value: unknown): void {
    const tag = (node.tag as string).replace(CORE, "!!");
    const fits = CORE_TAGS.get(tag);
    if (fits && !fits(value)) throw this.stop(`${display(value)} doesn't fit its tag ${tag}`, node);
    if (fits || tag === "!") return;
    const message = `the tag ${display(tag)} is ignored, and its value is read as ${display(value)}`;
    this.list.warn("ignored_tag", message, node.range[0], this.path);
  }

  private array({ items }: YAMLSeq.Parsed, depth: number): unknown[] {
    const array: unknown[] = [];
    for (const item of items) {
      this.path.push(array.length);
      array.push(this.convert(item, depth));
      this.path.pop();
    }
    return array;
  }

  private table({ items }: YAMLMap.Parsed, depth: number): Table {
    const table: Table = {};
    let merged: Table[] | undefined;
    for (const { key, value } of items) {
      if (isMergeKey(key)) {
        if (merged) this.list.duplicate(key.range[0], [...this.path, "<<"]);
        const sources = [this.convert(value, depth)].flat();
        if (!sources.every(isTable)) throw this.stop('"<<" merges a table or a list of tables', value ?? key);
        merged = sources;
        continue;
      }
      const name = this.readKey(key, depth);
      this.path.push(name);
      if (Object.hasOwn(table, name)) this.list.duplicate(key.range[0], this.path);
      setEntry(table, name, this.convert(value, depth));
      this.path.pop();
    }
    for (const source of merged ?? []) {
      for (const name of Object.keys(source)) if (!Object.hasOwn(table, name)) setEntry(table, name, source[name]);
    }
    return table;
  }

  private readKey(key: ParsedNode, depth: number): string {
    // Most keys need no reading, and one that looks like a huge integer deserves no warning.
    if (!this.yaml.isScalar(key) || key.anchor || key.tag) this.convert(key, depth);
    if (!this.yaml.isScalar(this.resolve(key))) {
      throw this.stop("a key must be text, not a table or a list; put quotes around text that starts with { or [", key);
    }
    const name = this.nameOf(key);
    this.size += name.length >> 6;
    return name;
  }

  /** A key is its text as written, so `1.10` and `010` lose nothing. */
  private nameOf(key: ParsedNode): string {
    return (this.resolve(key) as Scalar.Parsed).source;
  }

  private resolve(node: ParsedNode): ParsedNode {
    return this.targets.get(node) ?? node;
  }

  private stop(message: string, node: ParsedNode): Stop {
    return new Stop(syntaxFlaw(message, node.range[0], [...this.path]));
  }

  private locate(root: ParsedNode, { path, isKey }: Spot): number {
    let node = root;
    for (const [depth, key] of path.entries()) {
      const parent = this.resolve(node);
      const entry = this.yaml.isMap(parent) ? this.entriesOf(parent).get(String(key)) : undefined;
      if (entry && (entry.value === null || (isKey && depth === path.length - 1))) return entry.key.range[0];
      const child = this.yaml.isSeq(parent) ? parent.items[Number(key)] : entry?.value;
      if (!child) break;
      node = child;
    }
    return node.range[0];
  }

  /** A table's entries by name, with the merged ones where they are written. */
  private entriesOf(map: YAMLMap.Parsed): Map<string, Entry> {
    let entries = this.indexes.get(map);
    if (entries) return entries;
    entries = new Map();
    let sources: ParsedNode[] = [];
    for (const entry of map.items) {
      if (isMergeKey(entry.key)) {
        const merged = this.resolve(entry.value as ParsedNode);
        sources = this.yaml.isSeq(merged) ? merged.items : [merged];
      } else {
        entries.set(this.nameOf(entry.key), entry);
      }
    }
    for (const source of sources) {
      for (const [name, entry] of this.entriesOf(this.resolve(source) as YAMLMap.Parsed)) {
        if (!entries.has(name)) entries.set(name, entry);
      }
    }
    this.indexes.set(map, entries);
    return entries;
  }
}
