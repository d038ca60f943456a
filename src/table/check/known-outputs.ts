import type { Node } from "../../descriptor/node.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { isEqual } from "../../values/equal.js";
import { type Cell, cellOf } from "../data/cell.js";
import { identityOf } from "../data/dates.js";

const rulesOf = (node: Node): unknown =>
  Object.fromEntries(node.keywords.map((keyword) => [keyword, node[keyword as keyof Node]]));

function isAlike(a: Node, b: Node): boolean {
  const areLeaves = a.children.length + b.children.length === 0 && !a.defs && !b.defs;
  return areLeaves && isEqual(rulesOf(a), rulesOf(b), 2 * MAX_DEPTH);
}

/**
 * The values, tables and arrays aside, that came out of each node that rewrites values. A stored value found here is
 * valid as it stands, though it might not pass as that node's input, and must not be rewritten again.
 */
export class KnownOutputs {
  private readonly byNode = new Map<Node, Set<unknown>>();
  /** How many more may be added before those no longer stored are dropped. */
  private allowance = 1000;

  /** Whether the value came out of `node`, or of one written just like it, as in another member of a union. */
  has(node: Node, value: unknown): boolean {
    if (this.byNode.get(node)?.has(identityOf(value))) return true;
    return [...this.byNode].some(([other, values]) => values.has(identityOf(value)) && isAlike(node, other));
  }

  isTransformed(value: unknown): boolean {
    return [...this.byNode].some(([node, values]) => node.transform && values.has(identityOf(value)));
  }

  add(node: Node, value: unknown): void {
    this.byNode.set(node, (this.byNode.get(node) ?? new Set()).add(identityOf(value)));
    this.allowance--;
  }

  /** Drops the values that are no longer stored. It reads the whole table, so it waits for as many additions. */
  prune(root: Cell): void {
    if (this.allowance > 0) return;
    const stored = new Set<unknown>([undefined]);
    const cells = [root];
    this.allowance = 1000;
    for (const { target } of cells) {
      for (const value of Object.values(target)) {
        const child = cellOf(value);
        if (child) cells.push(child);
        else stored.add(identityOf(value));
        this.allowance++;
      }
    }
    for (const values of this.byNode.values()) {
      for (const value of values) if (!stored.has(value)) values.delete(value);
    }
  }
}
