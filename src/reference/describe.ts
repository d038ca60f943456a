import { defaultOf, takesMissing } from "../descriptor/admits.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { type Node, nodesIn } from "../descriptor/node.js";
import { ownsTable, policyOf } from "../descriptor/parts.js";
import { read } from "../descriptor/read.js";
import { namesOf, type Registry } from "../descriptor/registry.js";
import { findTag } from "../descriptor/variants.js";
import { withinStack } from "../issues/within-stack.js";
import { compact } from "../values/entries.js";
import { Kind } from "../values/kinds.js";
import { Outline } from "./describe-outline.js";
import { describeFallback, describeRules, describeValue } from "./describe-rules.js";
import type { Description, Notes } from "./describe-tree.js";
import { nodesWithSecrets } from "./questions.js";

export interface DescribeOptions {
  /** Where names are looked up. Default: the shared `registry`. */
  registry?: Registry | undefined;
}

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

function notesOf({ name, doc }: Pick<Node, "name" | "doc">): Notes {
  const examples = unlessEmpty(doc?.examples?.map(describeValue) ?? []);
  const { title, summary, description } = doc ?? {};
  const [deprecated, readOnly, writeOnly] = [doc?.deprecated, doc?.readOnly, doc?.writeOnly].map(
    (flag) => flag || undefined,
  );
  return compact({ name, title, summary, description, examples, deprecated, readOnly, writeOnly });
}

/** A table's mixins and theirs, under the names that their fields have as origins. */
function mixinsOf(host: Node): Notes[] {
  const mixins = new Set(host.mixins);
  for (const mixin of mixins) for (const inner of nodesIn(mixin.mixins, mixin.ref?.mixins)) mixins.add(inner);
  return Array.from(mixins, ({ name, doc, ref, refName }) =>
    notesOf({ name: name ?? ref?.name ?? refName, doc: doc ?? ref?.doc }),
  );
}

function typeOf(node: Node): string[] | undefined {
  if (node.type) return [...node.type];
  if (node.typeTests || node.kinds === Kind.Present) return undefined;
  // A bound implies its own type.
  return [node.kinds & Kind.String ? "string" : "number"];
}

function unknownOf(node: Node, isPart: boolean, outline: Outline): Description["unknown"] {
  const policy = policyOf(node, isPart);
  if (policy === "default") return outline.parts.has(node) && outline.nameOf(node) ? "reject-alone" : "reject";
  return policy === node.unknown && !node.values ? policy : undefined;
}

function presenceOf(node: Node, { secrets }: Outline): Pick<Description, "required" | "default"> {
  const fallback = defaultOf(node);
  return compact({ required: !takesMissing(node), default: fallback && describeFallback(fallback, secrets.has(node)) });
}

/** A node where it is used: written out, or as a reference. */
function describeUse(node: Node, isPart: boolean, outline: Outline): Description {
  const ref = outline.nameOf(node);
  return ref === undefined ? describeNode(node, isPart, outline) : { ...presenceOf(node, outline), ref };
}

function describeNode(node: Node, isPart: boolean, outline: Outline): Description {
  const areParts = isPart || ownsTable(node);
  const inner = (child: Node): Description => describeUse(child, false, outline);
  const part = (child: Node): Description => describeUse(child, true, outline);
  const member = (child: Node): Description => describeUse(child, areParts, outline);
  // A key that is only given rules is text all the same.
  const key = (child: Node): Description =>
    child.children.length > 0 || child.const || child.enum ? inner(child) : { type: ["string"], ...inner(child) };
  const ref = node.ref && outline.nameOf(node.ref);
  // A list of types with a defined name in it is a reference to a union that has no name.
  const typeList = node.ref && ref === undefined ? [member(node.ref)] : [];
  const members = node.anyOf ?? node.oneOf ?? [];
  const mayHaveTag = members.filter((one) => one.fields ?? one.ref ?? one.allOf).length > 1;
  const fields =
    node.fields && [...node.fields].map(([name, { node, origin }]) => compact({ name, origin, value: inner(node) }));
  return compact({
    ...notesOf(node),
    type: typeOf(node),
    ...presenceOf(node, outline),
    nullable: node.nullable || undefined,
    rules: unlessEmpty(describeRules(node, outline.secrets.has(node))),
    fields,
    mixins: unlessEmpty(mixinsOf(node)),
    unknown: unknownOf(node, isPart, outline),
    keys: node.keys && key(node.keys),
    byKey: node.byKey?.map((pair) => ({ key: key(pair[0]), value: inner(pair[1]) })),
    values: node.values && inner(node.values),
    tuple: node.tuple?.map(inner),
    items: node.items && inner(node.items),
    contains: node.contains && inner(node.contains),
    ref,
    allOf: unlessEmpty([...typeList, ...(node.allOf?.map(part) ?? [])]),
    anyOf: node.anyOf?.map(member),
    oneOf: node.oneOf?.map(member),
    tag: mayHaveTag ? findTag(members)?.field : undefined,
    not: node.not && part(node.not),
    if: node.if && part(node.if),
    then: node.then && part(node.then),
    else: node.else && part(node.else),
    pipe: node.pipe && inner(node.pipe),
  });
}

function describeRoot(root: Node, outside: ReadonlyMap<Node, string>, secrets = nodesWithSecrets([root])): Description {
  const outline = new Outline(root, outside, secrets);
  const tree = describeNode(root, false, outline);
  const definitions = Array.from(outline.definitions, ([node, name]) => [name, describeNode(node, false, outline)]);
  return definitions.length > 0 ? { ...tree, definitions: Object.fromEntries(definitions) } : tree;
}

export const TOO_DEEP = "the descriptor is nested too deep to be documented";

/** A descriptor as a documentation tree of plain JSON, with all that it refers to. Throws `SchemaError`. */
export function describe(schema: Descriptor, options?: DescribeOptions): Description {
  return withinStack(TOO_DEEP, () => describeRoot(read(schema, options?.registry), new Map()));
}

/** The tree of each descriptor that a registry defines, by id. A `ref` in them may also be one of these ids. */
export function describeRegistry(registry?: Registry): Record<string, Description> {
  const names = namesOf(registry);
  const ids = new Map(names.list().map((id) => [read({ _ref: id }, names).ref as Node, id]));
  const secrets = nodesWithSecrets(ids.keys());
  return Object.fromEntries(
    Array.from(ids, ([node, id]) => [id, withinStack(TOO_DEEP, () => describeRoot(node, ids, secrets))]),
  );
}
