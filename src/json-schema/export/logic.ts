// Unions, negation and conditions. Each must stay at least as loose as the descriptor when a rule inside is left out.

import { admittedKinds } from "../../descriptor/admits.js";
import { findTag } from "../../descriptor/variants.js";
import { compact } from "../../values/entries.js";
import { Kind } from "../../values/kinds.js";
import type { Context, Io } from "./context.js";
import { anyOf, type JsonSchema, not } from "./json-schema.js";
import type { Stage, Use } from "./stages.js";

/** Whether no output can fit two members, as each is a table with a tag of its own. */
function staysExclusive({ members }: Stage, context: Context): boolean {
  const nodes = members.map(({ node }) => node);
  if (!nodes.some(context.trials.mayChange, context.trials)) return true;
  const tag = findTag(nodes);
  if (!tag || tag.isOptional) return false;
  return nodes.every((node) => {
    const field = (node.fields ? node : node.ref)?.fields?.get(tag.field)?.node;
    return admittedKinds(node) === Kind.Table && field && !context.trials.mayChange(field) && !node.pipe;
  });
}

export function oneOfSchema(stage: Stage, io: Io, context: Context): JsonSchema {
  const [members, isExact] = context.exactly(() => stage.members.map((member) => context.translate(member, io)));
  const isExclusive = isExact && members.length > 1 && (io === "input" || staysExclusive(stage, context));
  return isExclusive ? { oneOf: members } : anyOf(members);
}

export function notSchema({ probe }: Stage, context: Context): JsonSchema {
  const [schema, isExact] = context.exactly(() => context.translate(probe as Use, "input"));
  return isExact ? not(schema) : {};
}

export function conditionSchema({ node, members, probe }: Stage, io: Io, context: Context): JsonSchema {
  const [condition, isExact] = context.exactly(() => {
    if (io === "output" && members.some((branch) => context.interference.between(branch, probe as Use))) {
      return context.cannot(node, 'the output of a branch that changes what its "_if" looks at');
    }
    return context.translate(probe as Use, "input");
  });
  const [then, otherwise] = [node.then, node.else].map(
    (branch) => branch && context.translate({ node: branch, isPart: true }, io),
  );
  return isExact ? compact({ if: condition, then, else: otherwise }) : anyOf([then ?? {}, otherwise ?? {}]);
}
