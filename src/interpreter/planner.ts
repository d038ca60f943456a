import { defaultOf, takesMissing } from "../descriptor/admits.js";
import { type Constant, type Node, Trait } from "../descriptor/node.js";
import { ownsTable } from "../descriptor/parts.js";
import { Kind } from "../values/kinds.js";
import { ArrayLayout, containsStep, itemCountStep, itemsStep, uniqueStep } from "./arrays.js";
import { checkStep, finishSteps, withCatch } from "./closing.js";
import { foldParts } from "./fold.js";
import { withNotes } from "./forks.js";
import { literalSteps } from "./literals.js";
import { conditionalStep, notStep, partStep, referenceStep } from "./logic.js";
import { boundsStep, multipleStep } from "./numbers.js";
import { excusedKinds, prepareSteps, presenceSteps, typeStep } from "./opening.js";
import { Plan, type Plans, type Step, type Walk, walkOf } from "./plan.js";
import { inOrder } from "./steps.js";
import { stringStep } from "./strings.js";
import { TableLayout } from "./table-layout.js";
import { entriesStep, keyCountStep } from "./tables.js";
import { Union } from "./unions.js";

/** The keywords that leave a reference a mere alias of its target. */
const ALIAS_KEYWORDS = new Set(["ref", "optional", "nullable", "default", "defaultFrom", "defs", "name", "doc"]);

function isAlias(node: Node): node is Node & { ref: Node } {
  if (!node.ref || node.ref.catch) return false;
  return node.keywords.every((keyword) => ALIAS_KEYWORDS.has(keyword) || (keyword === "type" && node.refIsType));
}

/** The same text for all nodes that are one type name and no more, so that they can share a plan. */
function plainKey({ type, keywords, optional }: Node): string | undefined {
  const isPlain = type?.length === 1 && keywords.every((one) => one === "type" || one === "optional" || one === "doc");
  return isPlain ? (optional ? `${type[0]}?` : type[0]) : undefined;
}

/** The steps that exist, for no more than `kinds`. */
function limit(steps: (Step | undefined)[], kinds: Kind): Step[] {
  const present = steps.filter((step) => step !== undefined);
  for (const step of present) step.kinds &= kinds;
  return present;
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
    const areParts = isPart || ownsTable(node);
    const unions = [node.anyOf, node.oneOf].flatMap((members, index) =>
      members ? new Union(node, members, index === 1, areParts, this) : [],
    );
    const steps = [...presenceSteps(plan.node, node, excused), ...this.stepsOf(node, isPart, areParts, unions)];
    plan.steps = steps.filter((step) => step.kinds !== Kind.None);
    const atOnce = defaultOf(plan.node) ? excused & ~Kind.Missing : excused;
    plan.free = (Kind.All & ~plan.steps.reduce((kinds, step) => kinds | step.kinds, Kind.None)) | atOnce;

    const isRecursive = (node.traits & Trait.Recursive) !== 0;
    const needsNotes = (isRecursive || node.traits & Trait.Calls) && isFork(node, unions);
    this.finish(plan, node, (walk) => (needsNotes ? withNotes(walk, isRecursive) : walk));
  }

  /** Steps 2 to 8 of the language. */
  private stepsOf(node: Node, isPart: boolean, areParts: boolean, unions: Union[]): Step[] {
    // A missing value that the type doesn't admit is for the reference or the union that does.
    const own = node.kinds & Kind.Missing ? Kind.All : Kind.Present;
    const delegate = (step: Step, members: Node[]): Step[] =>
      limit([step], members.some(takesMissing) ? Kind.All : own);
    const { fields, folded } = foldParts(node, areParts);
    const unfolded = (step: Step, part: Node): Step => (folded.includes(part) ? limit([step], ~Kind.Table)[0] : step);
    const { ref, allOf = [] } = node;
    const reference = ref ? delegate(unfolded(referenceStep(node, this.beside(ref, areParts)), ref), [ref]) : [];
    const [refine, transform, pipe] = finishSteps(node, this);
    return [
      ...prepareSteps(node),
      ...(node.refIsType ? reference : [typeStep(node)]),
      ...limit(
        [
          ...literalSteps(node),
          boundsStep(node, false),
          boundsStep(node, true),
          multipleStep(node),
          stringStep(node),
          itemCountStep(node),
          keyCountStep(node),
          checkStep(node),
          entriesStep(node, fields, isPart, this),
          itemsStep(node, this),
          uniqueStep(node),
          containsStep(node, this),
        ],
        own,
      ),
      ...(node.refIsType ? [] : reference),
      ...limit(
        allOf.map((part) => unfolded(partStep(this.beside(part, true)), part)),
        own,
      ),
      ...unions.flatMap((union) => delegate(union.step, union.members)),
      ...limit([notStep(node, this), conditionalStep(node, this), refine, transform], own),
      // A transform that gives nothing is for the pipe to judge.
      ...limit([pipe], transform ? Kind.All : own),
    ];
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
    plan.window.open(steps, shared);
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
function isFork(node: Node, unions: Union[]): boolean {
  const children = node.fields || node.values || node.items || node.tuple;
  const walks = [children, node.contains, node.ref, node.not, node.pipe, ...unions, ...(node.allOf ?? [])];
  return walks.filter(Boolean).length > 1 || !!node.if || !!node.byKey || unions.some((union) => union.isAmbiguous);
}
