import { defaultOf } from "../../descriptor/admits.js";
import { aliasKeywords } from "../../descriptor/keywords.js";
import { type Constant, type Node, Trait } from "../../descriptor/node.js";
import { Kind } from "../../values/kinds.js";
import { withMemo } from "../loops/forks.js";
import { inOrder } from "../loops/steps.js";
import { TableLayout } from "../loops/table-layout.js";
import { ArrayLayout } from "../rules/arrays.js";
import { withCatch } from "../rules/functions.js";
import { optionalKinds } from "../rules/opening.js";
import { strippingAmbient } from "../rules/text.js";
import { Union } from "../rules/unions.js";
import { stepsOf } from "./order.js";
import { Plan, type Plans, type Step, type Walk, walkOf } from "./plan.js";

/** Whether a node is a reference with no rules of its own. */
function isAlias(node: Node): node is Node & { ref: Node } {
  if (!node.ref || node.ref.catch) return false;
  return node.keywords.every((keyword) => aliasKeywords.includes(keyword) || (keyword === "type" && node.refIsType));
}

/** The same text for all nodes that are one type name and no more, so that they can share a plan. */
function plainKey({ type, keywords, optional }: Node): string | undefined {
  const isPlain = type?.length === 1 && keywords.every((one) => one === "type" || one === "optional" || one === "doc");
  return isPlain ? (optional ? `${type[0]}?` : type[0]) : undefined;
}

/** Turns nodes into plans, each when data first reaches it. One planner serves one root descriptor. */
export class Planner implements Plans {
  private readonly wholes = new Map<Node | string, Plan>();
  private readonly parts = new Map<Node | string, Plan>();
  private plain: Plans | undefined;

  constructor(readonly isText = false) {}

  withoutText(): Plans {
    this.plain ??= this.isText ? new (this.constructor as typeof Planner)() : this;
    return this.plain;
  }

  forChild(node: Node): Plan {
    return this.planOf(node, false);
  }

  forSameValue(node: Node, isPart: boolean): Plan {
    const plan = this.planOf(node, isPart);
    if (!plan.steps) this.fill(plan, isPart);
    return plan;
  }

  private planOf(written: Node, isPart: boolean): Plan {
    let node = written;
    while (isAlias(node) && !node.default && !optionalKinds(node)) node = node.ref;
    const plans = isPart ? this.parts : this.wholes;
    const key = plainKey(node) ?? node;
    let plan = plans.get(key);
    if (!plan) {
      plan = new Plan(
        (value, kind, run, depth) => walkOf(this.forSameValue(node, isPart), kind)(value, kind, run, depth),
        node,
      );
      plans.set(key, plan);
    }
    return plan;
  }

  private fill(plan: Plan, isPart: boolean): void {
    let node = plan.node;
    let optional = optionalKinds(node);
    while (isAlias(node)) {
      node = node.ref;
      optional |= optionalKinds(node);
    }
    const steps = stepsOf(plan.node, node, optional, isPart, this);
    plan.steps = steps;
    plan.uncheckedKinds = Kind.All;
    for (let index = 0; index < steps.length; index++) plan.uncheckedKinds &= ~steps[index].kinds;
    plan.uncheckedKinds |= defaultOf(plan.node) ? optional & ~Kind.Missing : optional;

    const isRecursive = (node.traits & Trait.Recursive) !== 0;
    const needsMemo = (isRecursive || node.traits & Trait.Calls) && isFork(node, steps);
    this.finish(plan, node, (walk) => (needsMemo ? withMemo(walk, isRecursive) : walk));
    if (this.isText) plan.walk = strippingAmbient(plan.walk);
  }

  /** Sets the plan's walks from its steps. `node` is past any aliases, and `addMemo` adds a memo where one is needed. */
  protected finish(plan: Plan, node: Node, addMemo: (walk: Walk) => Walk): void {
    const steps = plan.steps as Step[];
    plan.walk = addMemo(node.catch ? withCatch(inOrder(steps), node.catch) : inOrder(steps));
    let seen = Kind.None;
    // The kinds that two or more steps apply to.
    let shared = Kind.None;
    for (const { kinds } of steps) {
      shared |= seen & kinds;
      seen |= kinds;
    }
    plan.sure.fill(steps, shared, plan.uncheckedKinds);
    const { value } = (defaultOf(plan.node) ?? {}) as Partial<Constant>;
    if (plan.sure.has(value)) plan.sureDefault = value;
    const alone = (step: Step): Kind => step.kinds & ~shared & ~plan.uncheckedKinds;
    // A step that may change the value's kind can stand alone only if it is the last.
    const main = steps.find((step) => step.role === "children" && alone(step)) ?? steps.at(-1);
    if (!main || node.catch || main.role === "presence") return;
    plan.oneStepKinds = alone(main);
    plan.oneStep = addMemo(main.walk);
    if (!plan.oneStepKinds || plan.oneStep !== main.walk) return;
    if (main.source instanceof TableLayout && main.source.isRecord) plan.record = main.source;
    if (main.source instanceof ArrayLayout && !node.tuple) plan.listItems = main.source.items;
  }
}

/** Whether a node may walk one value, or something in it, more than once. */
function isFork(node: Node, steps: Step[]): boolean {
  const children = node.fields || node.values || node.items || node.tuple;
  const walks = [children, node.contains, node.ref, node.not, node.pipe, node.anyOf, node.oneOf, ...(node.allOf ?? [])];
  if (walks.filter(Boolean).length > 1 || node.if || node.byKey) return true;
  return steps.some(({ source }) => source instanceof Union && source.isAmbiguous);
}
