// One node as a schema: its stages side by side, widened by what skips them, under its notes.

import type { Callable, Node } from "../../descriptor/node.js";
import { compact } from "../../values/entries.js";
import { isJson } from "../../values/kinds.js";
import { containsSchema, entriesSchema, itemsSchema } from "./children.js";
import type { Context, Io } from "./context.js";
import { allOf, anyOf, type JsonSchema, ofKinds } from "./json-schema.js";
import { conditionSchema, notSchema, oneOfSchema } from "./logic.js";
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
    case "type":
      return typeSchema(node, cannot);
    case "literals":
      return literalsSchema(node, cannot);
    case "numbers":
      return numbersSchema(node, cannot);
    case "text":
      return allOf(textRules(node, cannot));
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
  return context.trials.meetsRules(node, fallback.value) ? rules : anyOf([rules, constSchema(fallback.value, cannot)]);
}

function acceptedSchema(use: Use, io: Io, context: Context): JsonSchema {
  const { node } = use;
  const { transform } = context.trials.settings;
  if (transform && node.catch && io === "input") return {};
  const stages = stagesOf(use, transform);
  let schema = rulesSchema(stages, io, context);
  if (transform && node.coerce && io === "input") {
    const hasRules = node.typeTests !== undefined || stages.some(({ name }) => name !== "type");
    schema = anyOf([schema, coercedSchema(node, hasRules, context)]);
  }
  if (transform && node.catch) schema = caughtSchema(node, schema, context);
  return node.nullable ? anyOf([schema, { type: "null" }]) : schema;
}

function defaultNote(node: Node, io: Io, { trials }: Context): unknown {
  if (io === "output" || !node.default || "fn" in node.default || !isJson(node.default.value)) return undefined;
  return trials.absenceOf(node) === "refused" ? undefined : node.default.value;
}

export function nodeSchema(use: Use, io: Io, context: Context): JsonSchema {
  const { name, doc: { summary, description, examples = [] } = {} } = use.node;
  const isTitle = name === undefined && description !== undefined;
  const heading = compact({
    title: isTitle ? summary : name,
    description: isTitle ? description : [summary, description].filter(Boolean).join("\n\n") || undefined,
  });
  const samples = compact({
    default: defaultNote(use.node, io, context),
    examples: examples.some(isJson) ? examples.filter(isJson) : undefined,
  });
  // The heading comes first, and wins over that of a sole part.
  return { ...heading, ...acceptedSchema(use, io, context), ...heading, ...samples };
}
