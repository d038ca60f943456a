// The order of the language: which steps a node has, and which comes after which.

import { defaultOf, takesMissing } from "../../descriptor/admits.js";
import type { Node } from "../../descriptor/node.js";
import { ownsTable, policyOf } from "../../descriptor/parts.js";
import { Kind } from "../../values/kinds.js";
import { containsStep, itemCountStep, itemsStep, uniqueStep } from "../rules/arrays.js";
import { coerceStep } from "../rules/coerce.js";
import { compareStep } from "../rules/compare.js";
import { checkStep, pipeStep, refineStep } from "../rules/functions.js";
import { literalStep } from "../rules/literals.js";
import { conditionalStep, notStep, partStep, referenceStep } from "../rules/logic.js";
import { boundsSteps, multipleStep } from "../rules/numbers.js";
import {
  applyAll,
  defaultStep,
  isRequired,
  optionalStep,
  prepareStep,
  requiredStep,
  typeStep,
} from "../rules/opening.js";
import { stringStep } from "../rules/strings.js";
import { entriesStep, keyCountStep } from "../rules/tables.js";
import { listStep, sourceStep } from "../rules/text.js";
import { Union } from "../rules/unions.js";
import { foldParts } from "./fold.js";
import { type Plans, type Step, step } from "./plan.js";

/** A node's steps. `node` is `written`, or what that is a mere reference to. The kinds in `optional` pass at once. */
export function stepsOf(written: Node, node: Node, optional: Kind, isPart: boolean, plans: Plans): Step[] {
  const steps: Step[] = [];
  // A missing value that the type doesn't admit is for the reference or the union that does.
  const ownKinds = node.kinds & Kind.Missing ? Kind.All : Kind.Present;
  const ownKindsOrMissing = (others: Node[]): Kind => (others.some(takesMissing) ? Kind.All : ownKinds);
  function add(step: Step, kinds: Kind = ownKinds): void {
    step.kinds &= kinds;
    if (step.kinds !== Kind.None) steps.push(step);
  }

  const { ref, allOf, anyOf, oneOf } = node;
  const areParts = isPart || ownsTable(node);
  const { fields, folded } = foldParts(node, areParts);
  const unfolded = (part: Node): Kind => (folded.includes(part) ? ~Kind.Table : Kind.All);
  const fallback = defaultOf(written);
  const { isText } = plans;

  if (isText) add(sourceStep(node));
  if (fallback) add(defaultStep(fallback), Kind.All);
  if (fallback || isText) add(optionalStep(optional), Kind.All);
  if (isRequired(node, fallback !== undefined)) add(requiredStep(node), Kind.All);
  if (node.prepare && node.coerce) add(coerceStep(node, isText, true));
  if (node.prepare) add(prepareStep(node, node.prepare, optional, fallback, isText));
  if (node.coerce || isText) add(coerceStep(node, isText, false));
  if (isText) add(listStep(node));
  if (ref && node.refIsType) add(referenceStep(node, plans.forSameValue(ref, areParts)), ownKindsOrMissing([ref]));
  else add(typeStep(node));

  if (node.const) add(literalStep(node, "const", [node.const.value]));
  if (node.enum) add(literalStep(node, "enum", node.enum));
  if (node.ne) add(literalStep(node, "ne", [node.ne.value]));
  if ((node.ge ?? node.gt ?? node.le ?? node.lt) !== undefined) for (const one of boundsSteps(node)) add(one);
  if (node.multipleOf) add(multipleStep(node, node.multipleOf));
  const text = node.pattern ?? node.format ?? node.startsWith ?? node.endsWith ?? node.includes;
  if ((text ?? node.minLength ?? node.maxLength) !== undefined) add(stringStep(node, text !== undefined));
  if (node.minItems || node.maxItems !== undefined) add(itemCountStep(node));
  if (node.minKeys || node.maxKeys !== undefined) add(keyCountStep(node));
  if (node.check) add(checkStep(node, node.check));

  const policy = policyOf(node, isPart);
  if (fields || node.keys || node.byKey || node.values || policy !== "keep") {
    add(entriesStep(node, fields, policy, plans));
  }
  if (node.tuple || node.items) add(itemsStep(node, plans));
  if (node.unique) add(uniqueStep(node));
  if (node.contains) add(containsStep(node, plans.forChild(node.contains)));

  if (ref && !node.refIsType)
    add(referenceStep(node, plans.forSameValue(ref, areParts)), ownKindsOrMissing([ref]) & unfolded(ref));
  if (allOf) for (const part of allOf) add(partStep(plans.forSameValue(part, true)), ownKinds & unfolded(part));
  if (anyOf) add(new Union(node, anyOf, false, areParts, plans).step, ownKindsOrMissing(anyOf));
  if (oneOf) add(new Union(node, oneOf, true, areParts, plans).step, ownKindsOrMissing(oneOf));
  if (node.not) add(notStep(node, node.not, plans.withoutText()));
  if (node.if && (node.then || node.else)) add(conditionalStep(node, node.if, plans));

  if (node.compare) add(compareStep(node, node.compare));
  if (node.refine) add(refineStep(node, node.refine));
  if (node.transform) add(step("transform", Kind.All, applyAll(node.transform)));
  // A transform that gives nothing is for the pipe to judge.
  if (node.pipe) add(pipeStep(node, node.pipe, plans.withoutText()), node.transform ? Kind.All : ownKinds);
  return steps;
}
