import { display } from "../../../issues/display.js";
import type { Path } from "../../../issues/issue.js";
import { setEntry } from "../../../values/entries.js";
import { isTable, type Table } from "../../../values/kinds.js";
import type { Cursor } from "../cursor.js";
import { type Document, Stop, sampleNumber, syntaxFlaw, unreadable } from "../document.js";
import { FlawList } from "../flaw-list.js";
import { MAX_ALIASED_VALUES, MAX_YAML_DEPTH, tooDeep } from "../limits.js";
import { isMergeKey, Locator } from "./locate.js";
import type { YamlNode } from "./node.js";
import { plainValue, taggedValue } from "./scalars.js";

/** What aliases may still add to a file. */
interface Budget {
  values: number;
}

/** What an anchor stands for. Its value is `undefined` until all of it is read. */
interface Anchor {
  node: YamlNode;
  value: unknown;
  size: number;
  height: number;
}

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

/** Turns one parsed document into plain values. */
export function readValues(root: YamlNode, cursor: Cursor, budget: Budget, maxIssues: number): Document {
  const list = new FlawList(maxIssues);
  const values = new Values(budget, list, false);
  const value = list.attempt(() => values.convert(root, 0));
  if (list.errors > 0) return unreadable(list.flaws, cursor);
  const locator = new Locator(root, values.targets);
  return {
    value,
    flaws: list.flaws,
    cursor,
    locate: (spots) => spots.map((spot) => locator.offsetOf(spot)),
    sample: () => new Values({ values: MAX_ALIASED_VALUES }, new FlawList(0), true).convert(root, 0),
  };
}

class Values {
  readonly targets = new Map<YamlNode, YamlNode>();
  private readonly path: Path = [];
  private readonly anchors = new Map<string, Anchor>();
  /** How many values have been read, and how deep they went, with aliases expanded. */
  private size = 0;
  private deepest = 0;

  constructor(
    private readonly budget: Budget,
    private readonly list: FlawList,
    private readonly isSample: boolean,
  ) {}

  convert(node: YamlNode, depth: number): unknown {
    if (node.kind === "alias") return this.follow(node, depth);
    if (node.anchor === undefined) return this.content(node, depth);
    const { size, deepest } = this;
    const anchor: Anchor = { node, value: undefined, size: 0, height: 0 };
    this.anchors.set(node.anchor, anchor);
    this.deepest = depth;
    anchor.value = this.content(node, depth);
    anchor.size = this.size - size;
    anchor.height = this.deepest - depth;
    this.deepest = Math.max(deepest, this.deepest);
    return anchor.value;
  }

  private content(node: YamlNode, depth: number): unknown {
    this.size++;
    let value: unknown;
    if (isScalar(node)) {
      value = this.scalar(node);
    } else {
      if (depth >= MAX_YAML_DEPTH) throw new Stop(tooDeep(MAX_YAML_DEPTH, node.offset));
      this.deepest = Math.max(this.deepest, depth + 1);
      value = node.kind === "table" ? this.table(node.items, depth + 1) : this.array(node.items, depth + 1);
    }
    if (node.tag) this.checkTag(node, node.tag, value);
    return value;
  }

  private follow(alias: YamlNode, depth: number): unknown {
    // The name is left out, since it may be a password that starts with a star.
    const anchor = this.anchors.get(alias.text);
    if (!anchor) throw this.stop("the alias has no anchor before it; put quotes around text that starts with *", alias);
    if (anchor.value === undefined) throw this.stop("the alias is inside its own anchor, a cycle", alias);
    const { offset } = alias;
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

  private scalar({ kind, text, tag, offset }: YamlNode): unknown {
    // Long text costs as much to check as many values do.
    this.size += text.length >> 6;
    const value = tag ? taggedValue(text, tag) : kind === "plain" ? plainValue(text) : text;
    if (typeof value !== "number") return value;
    this.list.checkNumber(text, value, offset, this.path);
    return this.isSample ? sampleNumber(tag === "!!float" ? `${text}.` : text, value) : value;
  }

  private checkTag(node: YamlNode, tag: string, value: unknown): void {
    const fits = CORE_TAGS.get(tag);
    if (fits && !fits(value)) throw this.stop(`the value doesn't fit its tag ${tag}`, node);
    if (fits || tag === "!") return;
    const kind = isScalar(node) ? "text" : `a ${node.kind}`;
    const message = `the tag ${display(tag)} is ignored, and its value is read as ${kind}`;
    this.list.warn("ignored_tag", message, node.offset, this.path);
  }

  private array(items: YamlNode[], depth: number): unknown[] {
    const array: unknown[] = [];
    for (const item of items) {
      this.path.push(array.length);
      array.push(this.convert(item, depth));
      this.path.pop();
    }
    return array;
  }

  private table(items: YamlNode[], depth: number): Table {
    const table: Table = {};
    let merged: Table[][] | undefined;
    for (let index = 0; index < items.length; index += 2) {
      const key = items[index];
      const value = items[index + 1];
      if (isMergeKey(key)) {
        const sources = [this.convert(value, depth)].flat();
        if (!sources.every(isTable)) throw this.stop('"<<" merges a table or a list of tables', value);
        merged ??= [];
        merged.push(sources);
        continue;
      }
      const name = this.readKey(key, depth);
      this.path.push(name);
      if (Object.hasOwn(table, name)) this.list.duplicate(key.offset, this.path);
      setEntry(table, name, this.convert(value, depth));
      this.path.pop();
    }
    for (const source of merged?.flat() ?? []) {
      for (const name of Object.keys(source)) if (!Object.hasOwn(table, name)) setEntry(table, name, source[name]);
    }
    return table;
  }

  /** A key is its text as written, so `1.10` and `010` lose nothing. */
  private readKey(key: YamlNode, depth: number): string {
    // Most keys need no reading, and one that looks like a huge integer deserves no warning.
    if (!isScalar(key) || key.anchor || key.tag) this.convert(key, depth);
    const written = key.kind === "alias" ? (this.targets.get(key) as YamlNode) : key;
    if (!isScalar(written)) {
      throw this.stop("a key must be text, not a table or a list; put quotes around text that starts with { or [", key);
    }
    this.size += written.text.length >> 6;
    return written.text;
  }

  private stop(message: string, node: YamlNode): Stop {
    return new Stop(syntaxFlaw(message, node.offset, [...this.path]));
  }
}

const isScalar = ({ kind }: YamlNode): boolean => kind === "plain" || kind === "text";
