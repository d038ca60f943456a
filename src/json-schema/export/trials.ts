import { defaultOf, hasNumericKeys, numericKey, takesMissing } from "../../descriptor/admits.js";
import type { UnknownPolicy } from "../../descriptor/keywords.js";
import { Node, nodesIn, Trait } from "../../descriptor/node.js";
import { knownKeys, ownsTable, policyOf } from "../../descriptor/parts.js";
import { Planner } from "../../interpreter/planning/planner.js";
import { INVALID, outputOf } from "../../validate/judge.js";
import type { Settings } from "../../validate/options.js";
import { Kind, kindOf } from "../../values/kinds.js";

/** What becomes of a missing value. `unsure`: it passes, and a function decides whether something stands in. */
type Absence = "refused" | "kept" | "filled" | "unsure";

/** Asks the interpreter about single values, under the caller's options. It never calls a user's function. */
export class Trials {
  private readonly planner = new Planner();

  constructor(readonly settings: Settings) {}

  private outputOf(node: Node, value: unknown, settings = this.settings): unknown {
    return outputOf(this.planner.forChild(node), value, settings);
  }

  /** Whether the output of a node may differ from its input. */
  mayChange(node: Node): boolean {
    const { transform, unknown } = this.settings;
    const mayStrip = unknown === "strip" && (node.children.length > 0 || ownsTable(node));
    return transform && ((node.traits & Trait.Changes) !== 0 || mayStrip);
  }

  /** The keys that a node knows, and what these options make it do with the rest. */
  coverageOf(node: Node, isPart: boolean): { policy: UnknownPolicy; names: Set<string>; patterns: Node[] } {
    const own = policyOf(node, isPart);
    const policy = own === "default" ? (this.settings.unknown ?? "reject") : own;
    return { ...knownKeys(node), policy: policy === "strip" && !this.settings.transform ? "keep" : policy };
  }

  absenceOf(node: Node): Absence {
    if (!takesMissing(node)) return "refused";
    if (node.traits & Trait.Calls) return this.failsBeforeFunctions(node) ? "refused" : this.guessAbsence(node);
    const value = this.outputOf(node, undefined);
    if (value === INVALID) return "refused";
    return value === undefined ? "kept" : "filled";
  }

  /** Whether a missing value fails even with the node's closing functions taken away. */
  private failsBeforeFunctions(node: Node): boolean {
    const { prepare = [], typeTests = [] } = node;
    const early = [node.default, node.format, ...prepare, ...typeTests.map(({ test }) => test)];
    if (node.catch || early.some((one) => one && "fn" in one && !one.builtIn)) return false;
    if (node.children.some((child) => child !== node.pipe && child.traits & Trait.Calls)) return false;
    const bare = { check: undefined, refine: undefined, transform: undefined, pipe: undefined };
    return this.outputOf(Object.assign(new Node(node.place), node, bare), undefined) === INVALID;
  }

  /** Takes a default to pass its rules. */
  private guessAbsence(node: Node): Absence {
    if (!this.settings.transform) return "kept";
    if (defaultOf(node)) return "filled";
    if (node.optional) return "kept";
    const others = nodesIn(node.ref, node.anyOf, node.oneOf).filter(takesMissing);
    return node.catch || others.some((other) => this.guessAbsence(other) !== "kept") ? "unsure" : "kept";
  }

  /** Whether a key descriptor accepts a key; `undefined` if a function decides. */
  matchesKey(node: Node, key: string): boolean | undefined {
    if (node.traits & Trait.Calls) return undefined;
    return this.outputOf(node, hasNumericKeys(node) ? numericKey(key) : key) !== INVALID;
  }

  /** Whether a value is sure to meet a node's rules as it stands. */
  meetsRules(node: Node, value: unknown): boolean {
    if (node.traits & (Trait.Calls | Trait.Transforms)) return false;
    const others = kindOf(value) & Kind.Container ? node.children : nodesIn(node.not, node.if, node.ref, node.allOf);
    if ([...others, ...nodesIn(node.anyOf, node.oneOf, node.then, node.else, node.pipe)].some(this.mayChange, this)) {
      return false;
    }
    const isStripped = kindOf(value) === Kind.Table && this.coverageOf(node, false).policy === "strip";
    return !isStripped && this.outputOf(node, value, { ...this.settings, transform: false }) !== INVALID;
  }
}
