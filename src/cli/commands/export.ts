import { type ToJsonSchemaOptions, toJsonSchema } from "../../json-schema/export/to-json-schema.js";
import { type Command, optionValue } from "../command.js";
import { printJson } from "../print-json.js";
import { CONVERTING, printFromSchema } from "../schema.js";

export const exportCommand: Command = {
  operands: ["SCHEMA"],
  summary: "translate a descriptor into a JSON Schema",
  options: {
    target: {
      takes: ["draft-2020-12", "draft-07", "openapi-3.0"],
      help: "the dialect to write (default: draft-2020-12)",
    },
    io: { takes: ["input", "output"], help: "which side to describe (default: input)" },
    id: { takes: "URI", help: 'the "$id"' },
    title: { takes: "TEXT", help: 'the "title"' },
    unrepresentable: { takes: ["throw", "ignore", "plain"], help: "rules that JSON Schema can't say (default: throw)" },
    origins: { help: 'mark the fields of mixins with "x-origin"' },
    components: { help: 'put the definitions under "#/components/schemas/"' },
    strict: { takes: ["full", "basic"], help: "write the form for a model's structured output" },
    ...CONVERTING,
  },
  run(args, output) {
    const given = ["target", "io", "id", "title", "unrepresentable"].map((name) => [name, optionValue(args, name)]);
    const options: ToJsonSchemaOptions = { ...Object.fromEntries(given), origins: args.values.has("origins") };
    if (args.values.has("components")) options.components = true;
    if (args.values.has("strict")) options.strict = optionValue(args, "strict") === "basic" ? "basic" : true;
    return printFromSchema(args, output, (schema) => printJson(toJsonSchema(schema, options)));
  },
};
