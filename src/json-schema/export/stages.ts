import { type Node, nodesIn, Trait } from "../../descriptor/node.js";
import { ownsTable } from "../../descriptor/parts.js";
import { Kind } from "../../values/kinds.js";

/** A node in its role. `isPart`: see `descriptor/parts.ts`. */
export interface Use {
  node: Node;
  isPart: boolean;
}

type OwnStage = "prepare" | "type" | "literals" | "numbers" | "text" | "keyCount" | "itemCount" | "check";
type ChildStage = "entries" | "items" | "unique" | "contains";
type LogicStage = "ref" | "allOf" | "anyOf" | "oneOf" | "not" | "if" | "compare" | "refine" | "transform" | "pipe";

/** Keywords of one node that run together, on the output of the stage before. */
export interface Stage extends Use {
  name: OwnStage | ChildStage | LogicStage;
  /** The nodes that it applies to the same value, and whose changes are kept. */
  members: Use[];
  /** The node that it only tries on the value. */
  probe?: Use | undefined;
}

/** The kinds that may get past a node's type step. */
export function typedKinds(node: Node): Kind {
  return (node.typeTests ?? []).reduce((kinds: Kind, test) => kinds | test.kinds, node.kinds);
}

/** Whether `_pipe` is given what a `_transform` made. */
export function pipesTransformed(node: Node): boolean {
  const isFed = node.children.some((child) => child !== node.pipe && child.traits & Trait.Transforms);
  return node.pipe !== undefined && (node.transform !== undefined || isFed);
}

/** A node's stages in the order they run, presence, `_coerce` and `_catch` aside. */
export function stagesOf({ node, isPart }: Use, transforms: boolean): Stage[] {
  const stages: Stage[] = [];
  const kinds = typedKinds(node);
  const add = (name: Stage["name"], applies: unknown, members: Node[] = [], areParts = true, probe?: Node): void => {
    if (!applies) return;
    const uses = members.map((member) => ({ node: member, isPart: areParts }));
    stages.push({ name, node, isPart, members: uses, probe: probe && { node: probe, isPart: true } });
  };
  const has = (kind: Kind, ...rules: unknown[]): unknown => kinds & kind && rules.some((rule) => rule !== undefined);
  const bounds = (type: string): unknown => [node.ge, node.gt, node.le, node.lt].find((one) => typeof one === type);
  const { minLength, maxLength, pattern, format, startsWith, endsWith, includes } = node;
  const areParts = isPart || ownsTable(node);

  add("prepare", transforms && node.prepare);
  add("ref", node.refIsType, nodesIn(node.ref), areParts);
  add("type", node.kinds !== Kind.Present);
  add("literals", node.const ?? node.enum ?? node.ne);
  add("numbers", has(Kind.Number, bounds("number"), bounds("bigint"), node.multipleOf));
  add(
    "text",
    has(Kind.String, bounds("string"), minLength, maxLength, pattern, format, startsWith, endsWith, includes),
  );
  add("itemCount", has(Kind.Array, node.minItems, node.maxItems));
  add("keyCount", has(Kind.Table, node.minKeys, node.maxKeys));
  add("check", node.check);
  add("entries", kinds & Kind.Table && (node.keys || node.values || ownsTable(node)));
  add("items", has(Kind.Array, node.tuple, node.items));
  add("unique", kinds & Kind.Array && node.unique);
  add("contains", has(Kind.Array, node.contains));
  add("ref", node.ref && !node.refIsType, nodesIn(node.ref), areParts);
  for (const part of node.allOf ?? []) add("allOf", true, [part]);
  add("anyOf", node.anyOf, node.anyOf, areParts);
  add("oneOf", node.oneOf, node.oneOf, areParts);
  add("not", node.not, [], true, node.not);
  add("if", node.then ?? node.else, nodesIn(node.then, node.else), true, node.if);
  add("compare", kinds & Kind.Table && node.compare?.length);
  add("refine", node.refine);
  add("transform", transforms && node.transform);
  add("pipe", node.pipe && (transforms || !pipesTransformed(node)), nodesIn(node.pipe), false);
  return stages;
}
