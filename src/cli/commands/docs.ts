import { toMarkdown } from "../../reference/markdown/to-markdown.js";
import { type Command, optionValue } from "../command.js";
import { CONVERTING, printFromSchema } from "../schema.js";

export const docs: Command = {
  operands: ["SCHEMA"],
  summary: "write a schema's reference page in Markdown",
  options: { title: { takes: "TEXT", help: "the page's heading" }, ...CONVERTING },
  run: (args, output) =>
    printFromSchema(args, output, (schema) => toMarkdown(schema, { title: optionValue(args, "title") })),
};
