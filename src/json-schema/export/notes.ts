// What a schema says about itself, beside its rules.

import type { Node } from "../../descriptor/node.js";
import { compact } from "../../values/entries.js";
import { isJson } from "../../values/kinds.js";
import type { Context, Io } from "./context.js";
import type { JsonSchema } from "./json-schema.js";

function defaultNote(node: Node, io: Io, { trials, secrets }: Context): unknown {
  if (io === "output" || !node.default || "fn" in node.default || !isJson(node.default.value)) return undefined;
  return secrets.has(node) || trials.absenceOf(node) === "refused" ? undefined : node.default.value;
}

/** A node's rules under its `_name`, `_doc` and default. */
export function withNotes(rules: JsonSchema, node: Node, io: Io, context: Context): JsonSchema {
  const { title = node.name, summary, description, examples = [], ...flags } = node.doc ?? {};
  const isSummaryTitle = title === undefined && description !== undefined;
  const heading = compact({
    title: isSummaryTitle ? summary : title,
    description: isSummaryTitle ? description : [summary, description].filter(Boolean).join("\n\n") || undefined,
  });
  const samples = compact({
    default: defaultNote(node, io, context),
    examples: examples.some(isJson) ? examples.filter(isJson) : undefined,
  });
  // The heading comes first, and wins over that of a sole part.
  return { ...heading, ...rules, ...heading, ...samples, ...flags };
}
