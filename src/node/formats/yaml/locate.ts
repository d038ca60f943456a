import type { Spot } from "../document.js";
import type { YamlNode } from "./node.js";

type Entry = [key: YamlNode, value: YamlNode];

/** Whether a key is `<<`, which brings in the entries of other tables. */
export function isMergeKey({ kind, text, tag }: YamlNode): boolean {
  return tag ? tag === "!!merge" : kind === "plain" && text === "<<";
}

/** Finds values again in the nodes of a well-formed document. */
export class Locator {
  private readonly indexes = new Map<YamlNode, Map<string, Entry>>();

  /** `targets` has the node that each alias stands for. */
  constructor(
    private readonly root: YamlNode,
    private readonly targets: Map<YamlNode, YamlNode>,
  ) {}

  offsetOf({ path, isKey }: Spot): number {
    let node = this.root;
    for (const [depth, key] of path.entries()) {
      const parent = this.resolve(node);
      const entry = parent.kind === "table" ? this.entriesOf(parent).get(String(key)) : undefined;
      if (entry && isKey && depth === path.length - 1) return entry[0].offset;
      const child = parent.kind === "list" ? parent.items[Number(key)] : entry?.[1];
      if (!child) break;
      node = child;
    }
    return node.offset;
  }

  private resolve(node: YamlNode): YamlNode {
    return this.targets.get(node) ?? node;
  }

  /** A table's entries by name, with the merged ones where they are written. */
  private entriesOf(table: YamlNode): Map<string, Entry> {
    let entries = this.indexes.get(table);
    if (entries) return entries;
    entries = new Map();
    const merged: YamlNode[] = [];
    for (let index = 0; index < table.items.length; index += 2) {
      const [key, value] = [table.items[index], table.items[index + 1]];
      if (isMergeKey(key)) merged.push(this.resolve(value));
      else entries.set(this.resolve(key).text, [key, value]);
    }
    for (const source of merged.flatMap((node) => (node.kind === "list" ? node.items : [node]))) {
      for (const [name, entry] of this.entriesOf(this.resolve(source))) {
        if (!entries.has(name)) entries.set(name, entry);
      }
    }
    this.indexes.set(table, entries);
    return entries;
  }
}
