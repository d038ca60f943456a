import { defaultOf } from "../../descriptor/admits.js";
import { aliasKeywords } from "../../descriptor/keywords.js";
import { type Constant, type Node, Trait } from "../../descriptor/node.js";
import { Kind } from "../../values/kinds.js";
import { withNotes } from "../forks.js";
import { inOrder } from "../loops/steps.js";
import { TableLayout } from "../loops/table-layout.js";
import { ArrayLayout } from "../rules/arrays.js";
import { withCatch } from "../rules/functions.js";
import { excusedKinds } from "../rules/opening.js";
import { Union } from "../rules/unions.js";
import { stepsOf } from "./order.js";
import { Plan, type Plans, type Step, type Walk, walkOf } from "./plan.js";

function isAlias(node: Node): node is Node & { ref: Node } {
  if (!node.ref || node.ref.catch) return false;
  return node.keywords.every((keyword) => aliasKeywords.includes(keyword) || (keyword === "type" && node.refIsType));
}

/** The same text for all nodes that are one type name and no more, so that they can share a plan. */
function plainKey({ type, keywords, optional }: Node): string | undefined {
  const isPlain = type?.length === 1 && keywords.every((one) => one === "type" || one === "optional" || one === "doc");
  return isPlain ? (optional ? `${type[0]}?` : type[0]) : undefined;
}

/** Sorts nodes into plans, each when data first reaches it. One planner serves one root descriptor. */
export class Planner implements Plans {
  private readonly wholes = new Map<Node | string, Plan>();
  private readonly parts = new Map<Node | string, Plan>();

  inner(node: Node): Plan {
    return this.planOf(node, false);
  }

  beside(node: Node, isPart: boolean): Plan {
    const plan = this.planOf(node, isPart);
    if (!plan.steps) this.fill(plan, isPart);
    return plan;
  }

  private planOf(written: Node, isPart: boolean): Plan {
    let node = written;
    while (isAlias(node) && !node.default && !excusedKinds(node)) node = node.ref;
    const plans = isPart ? this.parts : this.wholes;
    const key = plainKey(node) ?? node;
    let plan = plans.get(key);
    if (!plan) {
      plan = new Plan(
        (value, kind, run, depth) => walkOf(this.beside(node, isPart), kind)(value, kind, run, depth),
        node,
      );
      plans.set(key, plan);
    }
    return plan;
  }

  private fill(plan: Plan, isPart: boolean): void {
    let node = plan.node;
    let excused = excusedKinds(node);
    while (isAlias(node)) {
      node = node.ref;
      excused |= excusedKinds(node);
    }
    const steps = stepsOf(plan.node, node, excused, isPart, this);
    plan.steps = steps;
    plan.free = Kind.All;
    for (let index = 0; index < steps.length; index++) plan.free &= ~steps[index].kinds;
    plan.free |= defaultOf(plan.node) ? excused & ~Kind.Missing : excused;

    const isRecursive = (node.traits & Trait.Recursive) !== 0;
    const needsNotes = (isRecursive || node.traits & Trait.Calls) && isFork(node, steps);
    this.finish(plan, node, (walk) => (needsNotes ? withNotes(walk, isRecursive) : walk));
  }

  /** Sets the plan's walks from its steps. `node` is the plan's, past any aliases. */
  protected finish(plan: Plan, node: Node, noted: (walk: Walk) => Walk): void {
    const steps = plan.steps as Step[];
    plan.walk = noted(node.catch ? withCatch(inOrder(steps), node.catch) : inOrder(steps));
    let seen = Kind.None;
    let shared = Kind.None;
    for (const { kinds } of steps) {
      shared |= seen & kinds;
      seen |= kinds;
    }
    plan.window.open(steps, shared, plan.free);
    const { value } = (defaultOf(plan.node) ?? {}) as Partial<Constant>;
    if (plan.window.has(value)) plan.sureDefault = value;
    const alone = (step: Step): Kind => step.kinds & ~shared & ~plan.free;
    // A step that may change the value's kind can stand alone only if it is the last.
    const main = steps.find((step) => step.role === "children" && alone(step)) ?? steps.at(-1);
    if (!main || node.catch || main.role === "presence") return;
    plan.direct = alone(main);
    plan.shortcut = noted(main.walk);
    if (!plan.direct || plan.shortcut !== main.walk) return;
    if (main.source instanceof TableLayout && main.source.isRecord) plan.record = main.source;
    if (main.source instanceof ArrayLayout && !node.tuple) plan.list = main.source.items;
  }
}

/** Whether a node may walk one value, or something in it, more than once. */
function isFork(node: Node, steps: Step[]): boolean {
  const children = node.fields || node.values || node.items || node.tuple;
  const walks = [children, node.contains, node.ref, node.not, node.pipe, node.anyOf, node.oneOf, ...(node.allOf ?? [])];
  if (walks.filter(Boolean).length > 1 || node.if || node.byKey) return true;
  return steps.some(({ source }) => source instanceof Union && source.isAmbiguous);
}
