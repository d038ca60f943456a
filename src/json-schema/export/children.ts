// The entries of tables and the items of arrays.

import type { Node } from "../../descriptor/node.js";
import { display } from "../../issues/display.js";
import { compact } from "../../values/entries.js";
import { type Context, type Io, whole } from "./context.js";
import { allOf, anyOf, isAnything, type JsonSchema, not, orFalse } from "./json-schema.js";
import { keyPattern, keysSchema } from "./keys.js";
import type { Use } from "./stages.js";

type Entries = Map<string, JsonSchema | boolean>;

const objectOf = (entries: Entries): object | undefined => (entries.size > 0 ? Object.fromEntries(entries) : undefined);

const unlessAnything = (schema: JsonSchema): JsonSchema | false | undefined =>
  isAnything(schema) ? undefined : orFalse(schema);

/** A field or a tuple's position. */
function slotOf(node: Node, io: Io, context: Context): { schema: JsonSchema; isRequired: boolean; isFilled: boolean } {
  const outcome = context.trials.absenceOf(node);
  const isFilled = io === "output" && (outcome === "filled" || outcome === "unsure");
  const schema = whole(node, io, context);
  return { schema, isRequired: outcome === "refused" || (isFilled && outcome === "filled"), isFilled };
}

/** Whether two descriptors for one entry, the second given the output of the first, can stand side by side. */
function interfere(first: Node, second: Node, io: Io, { interference }: Context): boolean {
  const [a, b] = [first, second].map((node) => ({ node, isPart: false }));
  return io === "input" ? interference.between(a, b) : interference.between(b, a);
}

/** What keeps a node's `_byKey` and `_keys` from being said beside its fields, if anything does. */
function keyRuleObstacle(node: Node, filled: string[], io: Io, context: Context): string | undefined {
  const { trials } = context;
  const pairs = node.byKey ?? [];
  const skipped = filled.find(
    (name) =>
      (node.keys && trials.matchesKey(node.keys, name) === false) ||
      pairs.some(([key]) => trials.matchesKey(key, name) ?? true),
  );
  if (skipped !== undefined) return `rules for keys that the default of ${display(skipped)} doesn't go through`;
  const isChained = pairs.some(([key, value], index) => {
    const fields = [...(node.fields ?? [])].filter(([name]) => trials.matchesKey(key, name) ?? true);
    const earlier = [...fields.map(([, field]) => field.node), ...pairs.slice(0, index).map((pair) => pair[1])];
    return earlier.some((other) => interfere(other, value, io, context));
  });
  return isChained ? '"_byKey" on an entry that another descriptor changes or checks too' : undefined;
}

export function entriesSchema({ node, isPart }: Use, io: Io, context: Context): JsonSchema {
  const { policy, names, patterns } = context.trials.coverageOf(node, isPart);
  const isClosed = policy === "reject" || (policy === "strip" && io === "output");
  const properties: Entries = new Map();
  const required: string[] = [];
  const filled: string[] = [];
  for (const [name, { node: field, origin }] of node.fields ?? []) {
    const { schema, isRequired, isFilled } = slotOf(field, io, context);
    const mark = context.origins && origin !== undefined;
    properties.set(name, mark ? { ...schema, "x-origin": origin } : orFalse(schema));
    if (isRequired) required.push(name);
    if (isFilled) filled.push(name);
  }
  const obstacle = keyRuleObstacle(node, filled, io, context);
  if (obstacle) {
    context.cannot(node, obstacle);
    return compact({
      properties: io === "input" ? objectOf(properties) : undefined,
      required: required.length > 0 ? required : undefined,
    });
  }

  const isOpenApi = context.target === "openapi-3.0";
  const byPattern: Entries = new Map();
  let knowsTheRest = true;
  const pairs: [Node, Node?][] = [...(node.byKey ?? []), ...(isClosed ? patterns.map((key): [Node] => [key]) : [])];
  for (const [key, value] of pairs) {
    const pattern = keyPattern(key, context.trials);
    if (pattern === undefined || isOpenApi) {
      context.cannot(key, isOpenApi ? '"_byKey" in OpenAPI 3.0' : 'a key of "_byKey" that is more than a pattern');
      knowsTheRest = false;
    } else if (value) {
      const schemas = [(byPattern.get(pattern) ?? {}) as JsonSchema, whole(value, io, context)];
      byPattern.set(pattern, allOf(schemas));
    } else if (!byPattern.has(pattern)) byPattern.set(pattern, true);
  }
  // The parts describe these; the owner only has to know them.
  if (isClosed) for (const name of names) if (!properties.has(name)) properties.set(name, true);
  const rest = isClosed ? false : node.values && unlessAnything(whole(node.values, io, context));
  const keys = node.keys && unlessAnything(keysSchema(node.keys, context));
  if (keys !== undefined && isOpenApi) context.cannot(node, '"_keys" in OpenAPI 3.0');
  return compact({
    properties: objectOf(properties),
    required: required.length > 0 ? required : undefined,
    patternProperties: objectOf(byPattern),
    propertyNames: isOpenApi ? undefined : keys,
    additionalProperties: knowsTheRest ? rest : undefined,
  });
}

export function itemsSchema(node: Node, io: Io, context: Context): JsonSchema {
  const slots = (node.tuple ?? []).map((position) => slotOf(position, io, context));
  const rest = node.items ? unlessAnything(whole(node.items, io, context)) : false;
  if (slots.length === 0) return compact({ items: rest });
  const positions = slots.map(({ schema }) => orFalse(schema));
  const minItems = slots.findLastIndex(({ isRequired }) => isRequired) + 1 || undefined;
  if (context.target === "openapi-3.0") {
    const all = [...slots.map(({ schema }) => schema), ...(rest === false ? [] : [rest ?? {}])];
    const distinct = [...new Map(all.map((schema) => [JSON.stringify(schema), schema])).values()];
    if (distinct.length > 1) context.cannot(node, 'the positions of a "_tuple" in OpenAPI 3.0');
    return compact({ items: anyOf(distinct), minItems, maxItems: rest === false ? slots.length : undefined });
  }
  if (context.target === "draft-07") return compact({ items: positions, additionalItems: rest, minItems });
  return compact({ prefixItems: positions, items: rest, minItems });
}

export function containsSchema(node: Node, context: Context): JsonSchema {
  const { minContains: min = 1, maxContains } = node;
  if (min === 0 && maxContains === undefined) return {};
  const [contains, isExact] = context.exactly(() => whole(node.contains as Node, "input", context));
  const max = isExact ? maxContains : undefined;
  if (min === 0 && max === 0) return { items: orFalse(not(contains)) };
  if (context.target !== "draft-2020-12") {
    if (min > 1 || max !== undefined) context.cannot(node, `a count for "_contains" in ${context.target}`);
    return min === 0 ? {} : { contains };
  }
  if (min === 0 && max === undefined) return {};
  return compact({ contains, minContains: min === 1 ? undefined : min, maxContains: max });
}
