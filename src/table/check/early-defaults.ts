// Inside `update` the check is put off, and it is the check that gives defaults. So that the callback can use them, they
// are stored as soon as a table is written. Any that could sway the check are taken back before it runs.

import { defaultOf } from "../../descriptor/admits.js";
import { allNodes } from "../../descriptor/inside.js";
import { type Node, nodesIn, Trait } from "../../descriptor/node.js";
import { produce } from "../../interpreter/calls.js";
import { Run } from "../../interpreter/run.js";
import { Kind } from "../../values/kinds.js";
import { isValidDate } from "../../values/time.js";
import { type Cell, cellOf, isScalar, type Key } from "../data/cell.js";
import { watchedCopy } from "../data/dates.js";
import type { Journal } from "../data/journal.js";
import { type Description, describe, nodesForKey } from "./nodes-at.js";

type Default = NonNullable<Node["default"]>;

/** A default that was stored early, and that the callback has neither replaced nor edited. */
interface Untouched {
  source: Default;
  value: unknown;
  wasMarked: boolean;
}

/** What a whole descriptor has that makes early defaults more work. Most have neither. */
interface Risks {
  /** A scalar, such as a tag, can decide which defaults apply. */
  hasChoice: boolean;
  /** Some default may have to be taken back. */
  mayTakeBack: boolean;
}

const defaultsByNode = new WeakMap<Node, [field: string, source: Default][]>();
const risksByRoot = new WeakMap<Node, Risks>();

function fieldDefaults(node: Node): [field: string, source: Default][] {
  let defaults = defaultsByNode.get(node);
  if (!defaults) {
    const all = Array.from(node.fields ?? [], ([name, field]) => [name, defaultOf(field.node)]);
    defaults = all.filter(([, source]) => source) as [string, Default][];
    defaultsByNode.set(node, defaults);
  }
  return defaults;
}

/** Whether a node has a rule that is given a value before the defaults inside it are filled in. */
const seesInput = (node: Node): unknown =>
  node.prepare || node.check || node.catch || node.const || node.enum || node.ne || node.typeTests;

/** Whether a node has a rule for which a key that is present differs from one that gets its default. */
const seesKeys = (node: Node): unknown => node.minKeys || node.maxKeys !== undefined || node.keys || node.byKey;

function risksOf(root: Node): Risks {
  let risks = risksByRoot.get(root);
  if (!risks) {
    const changes = (node: Node): unknown => node.traits & Trait.Changes;
    const nodes = allNodes(root).filter((node) => node.children.some(changes));
    const hasChoice = nodes.some((node) => nodesIn(node.anyOf, node.oneOf, node.then, node.else).some(changes));
    const hasParts = (node: Node): unknown => node.allOf || (node.ref && node.children.length > 1);
    risks = {
      hasChoice,
      mayTakeBack: hasChoice || nodes.some((node) => hasParts(node) || seesInput(node) || seesKeys(node)),
    };
    risksByRoot.set(root, risks);
  }
  return risks;
}

/** Stores one table's defaults ahead of the check of an `update`. */
export class EarlyDefaults {
  private readonly untouched = new Map<Cell, Map<Key, Untouched>>();
  private readonly risks: Risks;
  private readonly run = new Run();

  constructor(
    private readonly root: Cell,
    private readonly rootNode: Node,
    private readonly journal: Journal,
    private readonly copyIn: (value: unknown, parent: Cell, key: Key) => unknown,
  ) {
    this.risks = risksOf(rootNode);
  }

  /** To be called after each of the callback's edits of a cell, with the keys that it gave new values. */
  afterEdit(cell: Cell, keys: Key[]): void {
    if (this.untouched.size > 0) {
      for (const key of keys) this.untouched.get(cell)?.delete(key);
      for (let child = cell; child.parent; child = child.parent) this.untouched.get(child.parent)?.delete(child.key);
    }
    const isScalarWrite = keys.length === 1 && isScalar(cell.get(keys[0]));
    if (isScalarWrite && !(cell.kind === Kind.Table && this.risks.hasChoice)) return;
    const description = this.describe(cell);
    if (description) this.fill(cell, description, keys, []);
  }

  /** None for a cell that is no longer in the table. A rule above that sees its input makes the description a guess. */
  private describe(cell: Cell): Description | undefined {
    const { parent } = cell;
    if (!parent) return cell === this.root ? describe(cell, { nodes: [this.rootNode], isGuess: false }) : undefined;
    const above = this.describe(parent);
    if (!above) return undefined;
    const nodes = nodesForKey(above.nodes, cell.currentKey());
    const isGuess = above.isGuess || nodes.length > 1 || (!!parent.pending?.isNew && above.nodes.some(seesInput));
    return describe(cell, { nodes, isGuess });
  }

  /** Gives defaults to a cell and to those under `keys`. `around` are the defaults that the cell is inside. */
  private fill(cell: Cell, description: Description, keys: Iterable<Key>, around: Default[]): void {
    const { nodes } = description;
    if (!nodes.some(({ traits }) => traits & Trait.Changes)) return;
    for (const key of keys) this.fillChild(cell, nodes, key, around);
    if (cell.kind !== Kind.Table) return;
    const defaults = nodes.length === 1 ? fieldDefaults(nodes[0]) : nodes.flatMap(fieldDefaults);
    if (this.risks.hasChoice) this.takeBack(cell, (_, source) => !defaults.some(([, one]) => one === source));
    for (const [key, source] of defaults) {
      // A default that holds itself has no end, which the check will report.
      if (cell.get(key) !== undefined || around.includes(source)) continue;
      const made = produce(source, undefined, this.run, 0);
      // A Date that the callback sets must count as touched.
      const value = typeof made === "object" && isValidDate(made) ? watchedCopy(made) : this.copyIn(made, cell, key);
      const wasMarked = this.journal.markPathTo(cell).marks.has(key);
      this.journal.write(cell, key, value);
      if (this.risks.mayTakeBack) {
        this.untouched.set(cell, (this.untouched.get(cell) ?? new Map()).set(key, { source, value, wasMarked }));
      }
      if (typeof value === "object") this.fillChild(cell, nodes, key, [...around, source]);
    }
  }

  private fillChild(cell: Cell, nodes: Node[], key: Key, around: Default[]): void {
    const child = cellOf(cell.get(key));
    if (!child) return;
    this.fill(child, describe(child, { nodes: nodesForKey(nodes, key), isGuess: false }), child.keys(), around);
  }

  private takeBack(cell: Cell, isUnwanted: (key: Key, source: Default) => boolean): void {
    const untouched = this.untouched.get(cell);
    if (!untouched) return;
    for (const [key, { source, value, wasMarked }] of untouched) {
      if (!isUnwanted(key, source)) continue;
      untouched.delete(key);
      if (!Object.is(cell.get(key), value)) continue;
      this.journal.write(cell, key, undefined);
      if (!wasMarked) cell.pending?.marks.delete(key);
    }
  }

  /** To be called when the callback has returned or thrown. */
  reset(): void {
    if (this.untouched.size > 0) this.untouched.clear();
  }

  /** Takes back each default but those that the check is sure to give, and that no rule could tell from its own. */
  beforeCheck(): void {
    if (this.untouched.size === 0) return;
    for (const cell of this.untouched.keys()) {
      const { nodes = [], isGuess = true } = this.describe(cell) ?? {};
      const isSeen = isGuess || nodes.some((node) => seesInput(node) || seesKeys(node));
      this.takeBack(cell, (key, source) => {
        const [field, other] = nodesForKey(nodes, key);
        return isSeen || !field || !!other || defaultOf(field) !== source;
      });
    }
  }
}
