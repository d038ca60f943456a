// A descriptor's rules run one after another, each on the output of the last. JSON Schema's all see one value. The
// two agree as long as no rule looks at what another one changes.

import type { Node } from "../../descriptor/node.js";
import { splits } from "../../reference/questions.js";
import { Kind, kindOf } from "../../values/kinds.js";
import { type Stage, stagesOf, type Use } from "./stages.js";
import type { Trials } from "./trials.js";

/** Something about a value that a stage changes or looks at. */
interface Touch {
  /** `all` is the value and everything in it; `keys` is which keys a table has, and `entry` what is under them. */
  aspect: "all" | "kind" | "text" | "keys" | "entry" | "length" | "item";
  /** For `keys` and `entry`: one key, or those that may pass a test. Every key, if absent. */
  key?: string | ((key: string) => boolean);
  /** For `entry` and `item`: the node that does it. */
  child?: Node;
}

type Side = "changes" | "reads";

const ALL: Touch = { aspect: "all" };
const KIND: Touch = { aspect: "kind" };
const TEXT: Touch = { aspect: "text" };
const LENGTH: Touch = { aspect: "length" };

function shareKey({ key: a }: Touch, { key: b }: Touch): boolean {
  if (typeof a === "string") return typeof b === "string" ? a === b : (b?.(a) ?? true);
  return typeof b === "string" ? (a?.(b) ?? true) : true;
}

/** Tells whether one stage's changes can alter another's verdict. It may say so wrongly, but never misses a case. */
export class Interference {
  constructor(private readonly trials: Trials) {}

  /** Whether what `writer` changes matters to `reader`. */
  between(writer: Stage | Use, reader: Stage | Use): boolean {
    return this.disturbs(writer, () => this.touches(reader, "reads"), new Map());
  }

  /** Whether a stage may put any other value in the place of the one it is given. */
  replaces(writer: Stage): boolean {
    return this.touches(writer, "changes").includes(ALL);
  }

  /** `seen` has the pairs of children already compared, since descriptors may be recursive. */
  private disturbs(writer: Stage | Use, reads: () => Touch[], seen: Map<Node, Set<unknown>>): boolean {
    const changes = this.touches(writer, "changes");
    if (changes.length === 0) return false;
    return reads().some((read) => changes.some((change) => this.meet(change, read, seen)));
  }

  private meet(change: Touch, read: Touch, seen: Map<Node, Set<unknown>>): boolean {
    if (change === ALL) return true;
    if (read !== ALL && (change.aspect !== read.aspect || !shareKey(change, read))) return false;
    if (!change.child) return true;
    const compared = seen.get(change.child) ?? new Set();
    if (compared.has(read.child)) return false;
    seen.set(change.child, compared.add(read.child));
    const reads = (): Touch[] => (read.child ? this.touches({ node: read.child, isPart: false }, "reads") : [ALL]);
    return this.disturbs({ node: change.child, isPart: false }, reads, seen);
  }

  /** The touches of a stage or a node, and of all that it applies to the same value. */
  private touches(start: Stage | Use, side: Side): Touch[] {
    const touches: Touch[] = [];
    const visited = [new Set<Node>(), new Set<Node>()];
    const queue = [start];
    for (const next of queue) {
      const { node, isPart } = next;
      if (side === "changes" && !this.trials.mayChange(node)) continue;
      if ("name" in next) {
        queue.push(...next.members);
        if (next.probe && side === "reads") queue.push(next.probe);
        touches.push(...(side === "reads" ? this.readsOf(next) : this.changesOf(next)));
      } else if (!visited[+isPart].has(node)) {
        visited[+isPart].add(node);
        if (side === "reads") touches.push(KIND);
        if (node.coerce || node.catch) touches.push(side === "reads" && !node.catch ? TEXT : ALL);
        queue.push(...stagesOf(next, true));
      }
    }
    return touches;
  }

  private changesOf(stage: Stage): Touch[] {
    const { name, node } = stage;
    const fills = (child: Node): boolean => /filled|unsure/.test(this.trials.absenceOf(child));
    const inside = (): Touch[] => this.childrenOf(stage).filter(({ child }) => this.trials.mayChange(child as Node));
    if (name === "prepare" || name === "transform") {
      return [node[name]?.every((fn) => fn.builtIn) && !splits(node[name]) ? TEXT : ALL];
    }
    if (name === "items") return node.tuple?.some(fills) ? [LENGTH, ...inside()] : inside();
    if (name !== "entries") return [];
    const filled = [...(node.fields ?? [])].filter(([, field]) => fills(field.node));
    return [...filled.map(([key]): Touch => ({ aspect: "keys", key })), ...inside(), ...this.unknown(stage, "strip")];
  }

  private readsOf(stage: Stage): Touch[] {
    const { name, node } = stage;
    switch (name) {
      case "type":
        return node.typeTests ? [KIND, TEXT] : [KIND];
      case "literals": {
        const values = [node.const?.value, node.ne?.value, ...(node.enum ?? [])];
        return [values.some((value) => kindOf(value) & Kind.Object) ? ALL : TEXT];
      }
      case "numbers":
        return [KIND];
      case "text":
        return [TEXT];
      case "itemCount":
        return [LENGTH];
      case "keyCount":
        return [{ aspect: "keys" }];
      case "unique":
        return [ALL];
      case "items":
      case "contains":
        return [LENGTH, ...this.childrenOf(stage)];
      case "entries": {
        const entries = this.childrenOf(stage);
        const keys = entries.map(({ key }): Touch => ({ aspect: "keys", key }));
        if (node.keys) keys.push({ aspect: "keys", key: (key) => !this.trials.matchesKey(node.keys as Node, key) });
        return [...entries, ...keys, ...this.unknown(stage, "reject"), ...this.unknown(stage, "strip")];
      }
      default:
        return [];
    }
  }

  private childrenOf({ name, node }: Stage): Touch[] {
    if (name !== "entries") {
      const children = name === "contains" ? [node.contains] : [...(node.tuple ?? []), node.items];
      return children.flatMap((child): Touch[] => (child ? [{ aspect: "item", child }] : []));
    }
    const entry = (key: Touch["key"], child: Node): Touch => ({ aspect: "entry", key, child });
    return [
      ...Array.from(node.fields ?? [], ([key, field]) => entry(key, field.node)),
      ...(node.byKey ?? []).map(([test, child]) => entry((key) => this.trials.matchesKey(test, key) ?? true, child)),
      ...(node.values ? [entry((key) => !node.fields?.has(key), node.values)] : []),
    ];
  }

  /** The keys that a table doesn't know, if it treats them by this policy. */
  private unknown({ node, isPart }: Stage, wanted: "reject" | "strip"): Touch[] {
    const { policy, names, patterns } = this.trials.coverageOf(node, isPart);
    const key = (name: string): boolean =>
      !names.has(name) && !patterns.some((one) => this.trials.matchesKey(one, name));
    return policy === wanted ? [{ aspect: "keys", key }] : [];
  }
}
