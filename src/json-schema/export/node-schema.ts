// One node as a schema: its stages side by side, widened by what skips them, under its notes.

import type { Callable, Node } from "../../descriptor/node.js";
import { splits } from "../../reference/questions.js";
import { compact } from "../../values/entries.js";
import { Kind } from "../../values/kinds.js";
import { containsSchema, entriesSchema, itemsSchema } from "./children.js";
import type { Context, Io } from "./context.js";
import { allOf, anyOf, type JsonSchema, ofKinds, typeOfValues } from "./json-schema.js";
import { conditionSchema, notSchema, oneOfSchema } from "./logic.js";
import { withNotes } from "./notes.js";
import {
  coercedSchema,
  constSchema,
  functionLabel,
  literalsSchema,
  numbersSchema,
  textRules,
  trimmedLengthSchema,
  typeSchema,
} from "./scalars.js";
import { pipesTransformed, type Stage, stagesOf, typedKinds, type Use } from "./stages.js";

const STAGE_LABELS: Partial<Record<Stage["name"], string>> = {
  type: "the type",
  literals: "the allowed values",
  numbers: "the rules for numbers",
  text: "the rules for text",
  itemCount: "the number of items",
  keyCount: "the number of keys",
  entries: "the table's entries",
  items: "the array's items",
};

const labelOf = ({ name }: Stage): string => STAGE_LABELS[name] ?? `"_${name}"`;

function stageSchema(stage: Stage, io: Io, context: Context): JsonSchema {
  const { name, node, members } = stage;
  const cannot = (what: string): JsonSchema => context.cannot(node, what);
  const plainSide = context.isPlain ? io : undefined;
  const refuseUsers = (functions: Callable[] = []): JsonSchema => {
    const found = functions.find(({ builtIn }) => !builtIn);
    return found ? cannot(functionLabel(`"_${name}"`, found)) : {};
  };
  switch (name) {
    case "prepare":
      return io === "input" ? refuseUsers(node.prepare) : {};
    case "transform":
      return io === "output" ? refuseUsers(node.transform) : {};
    case "check":
    case "refine":
      return refuseUsers(node[name]);
    case "compare":
      return cannot('"_compare"');
    case "type":
      return typeSchema(node, cannot, plainSide);
    case "literals":
      return literalsSchema(node, cannot);
    case "numbers":
      return numbersSchema(node, cannot);
    case "text":
      return allOf(textRules(node, cannot, plainSide));
    case "itemCount":
      return compact({ minItems: node.minItems, maxItems: node.maxItems });
    case "keyCount":
      return compact({ minProperties: node.minKeys, maxProperties: node.maxKeys });
    case "entries":
      return entriesSchema(stage, io, context);
    case "items":
      return itemsSchema(node, io, context);
    case "unique":
      return { uniqueItems: true };
    case "contains":
      return containsSchema(node, context);
    case "ref":
      if (node.refName !== undefined) return context.refer(node.refName, members[0], io);
      return context.translate(members[0], io);
    case "allOf":
    case "pipe":
    case "anyOf":
      return anyOf(members.map((member) => context.translate(member, io)));
    case "oneOf":
      return oneOfSchema(stage, io, context);
    case "not":
      return notSchema(stage, context);
    case "if":
      return conditionSchema(stage, io, context);
  }
}

/** What can still be said of a stage whose value `writers` change before it is input, or after it is output. */
function disturbedSchema(stage: Stage, writers: Stage[], io: Io, context: Context): JsonSchema {
  const { name, node } = stage;
  const trimmed = name === "text" && io === "input" ? trimmedLengthSchema(node) : undefined;
  if (trimmed) return trimmed;
  const [writer] = writers;
  // A function is the better thing to blame.
  if (writer.name === "transform") stageSchema(writer, io, context);
  const change =
    writer.name === "entries" || writer.name === "items" ? `a change to ${labelOf(writer)}` : labelOf(writer);
  const what = io === "input" ? `${labelOf(stage)} after ${change}` : `what ${change} leaves of ${labelOf(stage)}`;
  context.cannot(node, what);
  return name === "type" && !writers.some((one) => context.interference.replaces(one)) ? ofKinds(typedKinds(node)) : {};
}

function rulesSchema(stages: Stage[], io: Io, context: Context): JsonSchema {
  const { trials, interference } = context;
  const last = stages.at(-1);
  const mayChange = last !== undefined && trials.mayChange(last.node);
  if (mayChange && io === "output" && last.name === "pipe") {
    // Such a pipe is given, or makes, a value that the rules before it no longer describe.
    const isNew = pipesTransformed(last.node) || stages.slice(0, -1).some((one) => interference.between(last, one));
    if (isNew) return stageSchema(last, io, context);
  }
  return allOf(
    stages.map((stage, index) => {
      const others = io === "input" ? stages.slice(0, index) : stages.slice(index + 1);
      const writers = mayChange ? others.filter((other) => interference.between(other, stage)) : [];
      return writers.length > 0 ? disturbedSchema(stage, writers, io, context) : stageSchema(stage, io, context);
    }),
  );
}

function caughtSchema(node: Node, rules: JsonSchema, context: Context): JsonSchema {
  const fallback = node.catch as NonNullable<Node["catch"]>;
  const cannot = (what: string): JsonSchema => context.cannot(node, what);
  if ("fn" in fallback) return cannot(functionLabel('"_catch"', fallback));
  if (context.trials.meetsRules(node, fallback.value)) return rules;
  return anyOf([
    rules,
    context.secrets.has(node) ? typeOfValues([fallback.value]) : constSchema(fallback.value, cannot),
  ]);
}

/** The stages that a value meets which needs no converting. A pipe that converts is left out, as it asks for another form. */
function plainStages(stages: Stage[], node: Node, context: Context): Stage[] {
  const converts = ({ name }: Stage, index: number): boolean =>
    name === "prepare" || (name === "pipe" && index > 0 && context.trials.mayChange(node.pipe as Node));
  const kept = stages.filter((stage, index) => !converts(stage, index));
  if (kept.length < stages.length || node.coerce || node.catch) context.cannot(node, "a conversion");
  return kept;
}

function inputSchema(node: Node, stages: Stage[], context: Context): JsonSchema {
  if (context.isPlain) return rulesSchema(plainStages(stages, node, context), "input", context);
  if (node.catch) return {};
  if (splits(node.prepare)) {
    context.cannot(node, 'which text passes after "split"');
    // Built-in functions change nothing but text.
    const others = rulesSchema(stages.slice(1), "input", context);
    return anyOf([others, ofKinds(node.coerce ? Kind.String | Kind.Number | Kind.Boolean : Kind.String)]);
  }
  const schema = rulesSchema(stages, "input", context);
  const hasRules = node.typeTests !== undefined || stages.some(({ name }) => name !== "type");
  return node.coerce ? anyOf([schema, coercedSchema(node, hasRules, context)]) : schema;
}

function outputSchema(node: Node, stages: Stage[], context: Context): JsonSchema {
  const isSplit = splits(node.transform) && !node.pipe && typedKinds(node) === Kind.String && !node.children.length;
  const schema = isSplit ? { type: "array", items: { type: "string" } } : rulesSchema(stages, "output", context);
  return node.catch ? caughtSchema(node, schema, context) : schema;
}

/** The schema of a node in its role, for one side. */
export function nodeSchema(use: Use, io: Io, context: Context): JsonSchema {
  const { node } = use;
  const { transform } = context.trials.settings;
  const stages = stagesOf(use, transform);
  const sideSchema = io === "input" ? inputSchema : outputSchema;
  const schema = transform ? sideSchema(node, stages, context) : rulesSchema(stages, io, context);
  return withNotes(node.nullable ? anyOf([schema, { type: "null" }]) : schema, node, io, context);
}
